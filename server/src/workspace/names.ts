// What a file's name says about it.

export type SourceKind = "venn" | "ml" | "mli";

export function kindOf(file: string): SourceKind | undefined {
  return /\.(venn|ml|mli)$/.exec(file)?.[1] as SourceKind | undefined;
}

export function baseName(file: string): string {
  return file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
}

export function moduleNameOf(file: string): string {
  const [name] = baseName(file).split(".");
  return name.charAt(0).toUpperCase() + name.slice(1);
}
