let read text =
  match Yojson.Safe.from_string text with
  | `Float degrees -> `Celsius degrees
  | `Null -> `Offline
  | _ -> `Garbled
