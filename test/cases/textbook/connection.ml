(* The states of a connection, and two ends that talk to each other *)
let react state event =
  match (state, event) with
  | `Closed, `Listen -> (`Listening, [])
  | `Closed, `Connect -> (`Syn_sent 0, [ `Syn ])
  | `Listening, `Got `Syn -> (`Syn_received, [ `Syn_ack ])
  | `Syn_sent _, `Got `Syn_ack -> (`Established [], [ `Ack ])
  | `Syn_sent tries, `Timeout -> if tries > 2 then (`Closed, []) else (`Syn_sent (tries + 1), [ `Syn ])
  | `Syn_received, `Got `Ack -> (`Established [], [])
  | `Established seen, `Send text -> (`Established seen, [ `Data text ])
  | `Established seen, `Got (`Data text) -> (`Established (text :: seen), [])
  | `Established _, `Close -> (`Fin_wait, [ `Fin ])
  | `Established _, `Got `Fin -> (`Closed, [ `Ack ])
  | `Fin_wait, (`Got `Ack | `Timeout) -> (`Closed, [])
  | _, `Got `Reset -> (`Closed, [])
  | _, `Got _ -> (state, [ `Reset ])
  | _ -> (state, [])
let rec deliver sender receiver = function
  | [] -> (sender, receiver)
  | packet :: _ ->
    let receiver, replies = react receiver (`Got packet) in
    let receiver, sender = deliver receiver sender replies in
    (sender, receiver)
let act (client, server) event = let client, packets = react client event in deliver client server packets
let final = List.fold_left act (`Closed, fst (react `Closed `Listen)) [ `Connect; `Send "hello" ]
let () = match snd final with `Established seen -> List.iter print_string seen | _ -> ()
