(* run FUNCTION: gives each line of integers to a function of Extract.v. Prints a line of JSON for
   each: the rows, the number of steps of each kind, and the steps that have fields. *)

let listed show items = "[" ^ String.concat "," (List.rev (List.rev_map show items)) ^ "]"
let numbers = listed string_of_int

let counted (log : Proved.step list) =
  let counts = Hashtbl.create 32 in
  let count kind = Option.value (Hashtbl.find_opt counts kind) ~default:0 in
  List.iter (fun Proved.{ kind; _ } -> Hashtbl.replace counts kind (count kind + 1)) log;
  List.of_seq (Hashtbl.to_seq counts)

let () =
  (* Each minor collection scans the whole stack, which is deep. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 4_000_000 };
  let call = List.assoc Sys.argv.(1) Proved.functions in
  try
    while true do
      let line = List.map int_of_string (String.split_on_char ' ' (read_line ())) in
      let Proved.{ result; log } = call line in
      Printf.printf "[%s,%s,%s]\n" (listed numbers result)
        (listed (fun (kind, count) -> Printf.sprintf "[%S,%d]" kind count) (counted log))
        (listed
           (fun Proved.{ kind; fields } -> Printf.sprintf "[%S,%s]" kind (numbers fields))
           (List.filter (fun Proved.{ fields; _ } -> fields <> []) log))
    done
  with End_of_file -> ()
