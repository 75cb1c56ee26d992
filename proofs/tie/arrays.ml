(* Coq's arrays as real ones, so that the tests see a read or a write that would not take O(1).

   A write changes the array in place. The version before it remembers what was overwritten, as
   one expression may still read from it. It cannot be written to, or read much later. *)

type 'a t = 'a version ref
and 'a version = Newest of 'a array | Older of int * 'a * 'a t

let table size entry = ref (Newest (Array.init size entry))

let get array index =
  let rec look versions_left array =
    match !array with
    | Newest entries -> entries.(index)
    | Older _ when versions_left = 0 -> failwith "an old version of an array is read"
    | Older (written, before, _) when written = index -> before
    | Older (_, _, next) -> look (versions_left - 1) next
  in
  look 3 array

let set array index entry =
  match !array with
  | Older _ -> failwith "an old version of an array is written to"
  | Newest entries as newest ->
      let next = ref newest in
      array := Older (index, entries.(index), next);
      entries.(index) <- entry;
      next
