# Translates egz_ref as it is now, and checks the proofs about it. Needs Coq and Python.
PYTHON ?= python3
# The folder that has egz_ref.
PROJECT ?= ..
SOURCES = $(shell find . -name '*.v' | cut -c 3- | sort)
# The standard library is not checked again, but for one sealed module that would pass for axioms.
CHECKED = $(subst /,.,$(SOURCES:%.v=EGZ.%)) Coq.ssr.ssrunder
GOAL ?= assumptions.txt
.DELETE_ON_ERROR:
.PHONY: all

# What there is to check is known only once the Python is translated, so make starts again.
all:
	@$(PYTHON) python/translate.py $(PROJECT) generated egz_ref.reductions.choose_zero_sum egz_ref.run.Run
	@$(MAKE) --no-print-directory $(GOAL) TRANSLATED=yes

%.vo: %.v
	@echo "coqc $<"
	@coqc -Q . EGZ $< 2>$*.errors || { $(PYTHON) blame.py $*.errors >&2; exit 1; }

# Coq's second checker reads every compiled file, and lists whatever they assume: axioms, admitted
# proofs, and checks that were switched off. Each list has to be empty.
assumptions.txt: $(SOURCES:.v=.vo)
	@coqchk -silent -o -Q . EGZ $(CHECKED:%=-norec %) >$@ 2>&1; status=$$?; cat $@; exit $$status
	@test "$$(grep -c ': <none>$$' $@)" = 4

.dependencies: $(SOURCES)
	@coqdep -Q . EGZ $^ >$@

ifdef TRANSLATED
include .dependencies
endif
