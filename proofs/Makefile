# Checks the proofs, and builds the program that ties them to egz_ref. Needs Coq and OCaml.
SOURCES := $(wildcard *.v)
COQC := coqc -Q . EGZ
.DELETE_ON_ERROR:

all: assumptions.txt tie/run

%.vo: %.v
	@echo "coqc $<"; $(COQC) $<

# One term holds every lemma and theorem, so one Print Assumptions covers them all.
assumptions.txt: $(SOURCES:.v=.vo)
	@{ echo 'From EGZ Require $(SOURCES:.v=). Definition everything :='; \
	   grep -E '^ *(Lemma|Theorem) ' $(SOURCES) | \
	     sed -E 's/\.v: *\w+ (\w+).*/.\1/; s/.*/let _ := @& in/'; \
	   echo 'I. Print Assumptions everything.'; } >tie/Everything.v
	@$(COQC) tie/Everything.v | tee $@
	@test "$$(cat $@)" = 'Closed under the global context'

tie/run: tie/Extract.vo tie/run.ml
	cd tie && ocamlfind ocamlopt proved.mli proved.ml run.ml -o run

.dependencies: $(SOURCES) tie/Extract.v
	@coqdep -Q . EGZ $^ >$@

include .dependencies
