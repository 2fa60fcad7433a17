let twice n = n * 2
let () = twice 3; print_newline ()
