let describe text =
  match Weather.Sensor.read text with
  | `Celsius degrees -> Printf.sprintf "%.1f C" degrees
  | `Garbled -> "?"

let () = print_endline (describe "21.5")
