(* run FUNCTION: gives each line of integers to a function of Extract.v, and prints JSON. *)

let rec positive_of n : Proved.positive =
  if n = 1 then XH else if n mod 2 = 0 then XO (positive_of (n / 2)) else XI (positive_of (n / 2))

let rec of_positive : Proved.positive -> int = function
  | XH -> 1
  | XO half -> 2 * of_positive half
  | XI half -> (2 * of_positive half) + 1

let read word : Proved.z =
  let n = int_of_string word in
  if n = 0 then Z0 else if n > 0 then Zpos (positive_of n) else Zneg (positive_of (-n))

let show : Proved.z -> string = function
  | Z0 -> "0"
  | Zpos n -> string_of_int (of_positive n)
  | Zneg n -> string_of_int (-of_positive n)

let listed show items = "[" ^ String.concat "," (List.map show items) ^ "]"

let functions =
  Proved.[ ("egz", egz); ("subset-sum", lemma); ("progression", progression); ("merging", merging) ]

let () =
  let call = List.assoc Sys.argv.(1) functions in
  try
    while true do
      let line = List.map read (String.split_on_char ' ' (read_line ())) in
      print_endline (listed (listed show) (call line))
    done
  with End_of_file -> ()
