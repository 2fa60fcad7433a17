import assert from "node:assert/strict";
import fc from "fast-check";
import { ANY, difference, EMPTY, intersection, negation, tag, tuple, union } from "../../server/src/types/build";
import { productsIn, projectComponent, projectPayload } from "../../server/src/types/project";
import { withSession } from "../../server/src/types/session";
import { meaningfulVariables } from "../../server/src/types/simplify";
import { substitute } from "../../server/src/types/substitute";
import { isEmpty, isEquivalent, isSubtype } from "../../server/src/types/subtyping";
import type { Atom } from "../../server/src/types/type";
import { anyTypes, build, contains, DEEP_VALUES, forAll, modelledTypes, SEED } from "./generators";
import { SHALLOW_VALUES, shallowTypes, smallTypes, VARIABLES } from "./generators";

describe("the type algebra", () => {
  it("obeys the Boolean laws", () =>
    forAll([smallTypes, smallTypes, smallTypes], 300, (s, t, u) => {
      assert(isEquivalent(intersection([s, union([t, u])]), union([intersection([s, t]), intersection([s, u])])));
      assert(isEquivalent(union([s, intersection([t, u])]), intersection([union([s, t]), union([s, u])])));
      assert(isEquivalent(negation(union([s, t])), intersection([negation(s), negation(t)])));
      assert(isEquivalent(union([s, intersection([s, t])]), s));
      assert(isSubtype(ANY, union([s, negation(s)])));
      assert(isEmpty(intersection([s, negation(s)])));
    }));

  it("distributes tuples and tags over the connectives", () =>
    forAll([smallTypes, smallTypes, smallTypes], 200, (s, t, u) => {
      assert(isEquivalent(tuple([union([s, t]), u]), union([tuple([s, u]), tuple([t, u])])));
      assert(isEquivalent(tag("P", difference(s, t)), difference(tag("P", s), tag("P", t))));
    }));

  it("is transitive, and is kept by substitution", () =>
    forAll([smallTypes, smallTypes, smallTypes], 1000, (s, t, u) => {
      if (!isSubtype(s, t)) return;
      if (isSubtype(t, u)) assert(isSubtype(s, u));
      const substitution = new Map([[VARIABLES[0], u]]);
      assert(isSubtype(substitute(s, substitution), substitute(t, substitution)));
    }));

  it("finds a subtype only where every value agrees", () =>
    forAll([modelledTypes, modelledTypes], 1000, (s, t) => {
      if (isSubtype(s, t)) assert(DEEP_VALUES.every((value) => !contains(s, value) || contains(t, value)));
    }));

  it("finds a subtype wherever every value agrees", () =>
    forAll([shallowTypes, shallowTypes], 1000, (s, t) => {
      assert.equal(
        isSubtype(s, t),
        SHALLOW_VALUES.every((value) => !contains(s, value) || contains(t, value)),
      );
    }));

  it("gives the same answers with and without caches", () => {
    const answers = (recipes, caching) =>
      withSession(
        Infinity,
        () => {
          const types = recipes.map((recipe) => build(["rec", recipe]));
          return types.flatMap((s) => types.map((t) => isSubtype(s, t)));
        },
        caching,
      );
    const property = fc.property(fc.array(anyTypes, { minLength: 3, maxLength: 3 }), (recipes) => {
      assert.deepEqual(answers(recipes, true), answers(recipes, false));
    });
    fc.assert(property, { seed: SEED, numRuns: 300 });
  });
});

describe("projections", () => {
  it("give exactly the payloads of a tag", () =>
    forAll([shallowTypes], 300, (type) => {
      const sample = tag("P", ANY) as Atom;
      assert(isEquivalent(tag("P", projectPayload(type, sample)), intersection([type, sample])));
    }));

  it("split tuples into products that hold the same values", () =>
    forAll([shallowTypes], 300, (type) => {
      const sample = tuple([ANY, ANY]) as Atom;
      assert(isEquivalent(union(productsIn(type, sample).map(tuple)), intersection([type, sample])));
    }));

  it("give the least component", () =>
    forAll([anyTypes, smallTypes], 300, (type, bound) => {
      const sample = tuple([ANY, ANY]) as Atom;
      assert.equal(
        isSubtype(projectComponent(type, sample, 0), bound),
        isSubtype(intersection([type, sample]), tuple([bound, ANY])),
      );
    }));
});

describe("meaningful variables", () => {
  it("leave out those that cancel", () => {
    const [a, b] = VARIABLES;
    assert.deepEqual(meaningfulVariables(union([intersection([a, b]), difference(b, a)])), [b]);
    assert.deepEqual(meaningfulVariables(tuple([b, a])), [b, a]);
    assert.deepEqual(meaningfulVariables(tuple([a, intersection([tag("A"), tag("B")])])), []);
  });

  it("are the only ones whose substitution matters", () =>
    forAll([smallTypes, smallTypes], 400, (type, image) => {
      for (const found of VARIABLES.filter((one) => !meaningfulVariables(type).includes(one)))
        for (const value of [image, ANY, EMPTY])
          assert(isEquivalent(type, substitute(type, new Map([[found, value]]))));
    }));
});
