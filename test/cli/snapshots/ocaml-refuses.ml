let describe = function `Count n -> n | `Name _ -> 0
let mixed = [ 1; "one" ]
