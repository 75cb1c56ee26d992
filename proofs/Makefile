# Checks the proofs, and builds the program that ties them to egz_ref. Needs Coq and OCaml.
SOURCES := $(shell find . -name '*.v' | cut -c 3- | sort)
# The standard library is not checked again, but for one sealed module that would pass for axioms.
CHECKED := $(subst /,.,$(SOURCES:%.v=EGZ.%)) Coq.ssr.ssrunder
.DELETE_ON_ERROR:

all: assumptions.txt audit.txt tie/run

%.vo: %.v
	@echo "coqc $<"; coqc -Q . EGZ $<

# Coq's second checker reads every compiled file again, and lists whatever they assume: axioms,
# admitted proofs, and checks that were switched off. Each list has to be empty.
assumptions.txt: $(SOURCES:.v=.vo)
	@coqchk -silent -o -Q . EGZ $(CHECKED:%=-norec %) >$@ 2>&1; status=$$?; cat $@; exit $$status
	@test "$$(grep -c ': <none>$$' $@)" = 4

# Audit.v says what this looks for.
audit.txt: Audit.vo
	@grep -q for_each in_full.out
	@! grep -owE 'fix|cofix|result|log|Build_Counted|Build_Array' in_full.out
	@echo 'The algorithms repeat nothing except by the loops of Steps.v.' | tee $@

tie/run: tie/Extract.vo tie/arrays.ml tie/run.ml
	cd tie && ocamlfind ocamlopt -alert -deprecated arrays.ml proved.mli proved.ml run.ml -o run

.dependencies: $(SOURCES)
	@coqdep -Q . EGZ $^ >$@

include .dependencies
