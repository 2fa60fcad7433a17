let postage = function `Express -> 12 | _ -> 2
let due = postage `Expres
