EXTENSION = frechet
RELEASE := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" frechet.control)

MODULE_big = frechet
OBJS = $(patsubst %.cpp,%.o,$(sort $(filter-out core/tests/% core/fuzz/%,$(wildcard core/*/*.cpp src/*.cpp src/*/*.cpp))))
DATA_built = frechet--$(RELEASE).sql
DATA = $(wildcard sql/install/frechet--*--*.sql)
REGRESS = setup $(filter-out setup,$(basename $(notdir $(sort $(wildcard sql/*.sql)))))
REGRESS_OPTS = --encoding=UTF8
EXTRA_CLEAN = $(OBJS:.o=.d) dist

PG_CPPFLAGS = -I. -MMD -MP -isystem $(includedir_server)
SHLIB_LINK = -lstdc++ -lhwy -lgeos_c

# The server's JIT could inline nothing here, and bitcode needs clang.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# After the include, so that these win over the server's flags. CI sets WERROR.
override CXXFLAGS += -std=c++20 -O3 -fno-math-errno -fvisibility=hidden -Wall -Wextra $(WERROR)

-include $(OBJS:.o=.d)

# In the definitions, @C@ marks a function in the library, and @C name@ one with another name there.
C_FUNCTION = LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE AS 'MODULE_PATHNAME'
$(DATA_built): $(sort $(wildcard sql/install/[0-9]*.sql))
	sed -e "s/@C@/$(C_FUNCTION)/" -e "s/@C \([a-z_]*\)@/$(C_FUNCTION), '\1'/" $^ > $@

.PHONY: version dist deb
version:
	@echo $(RELEASE)

dist:
	mkdir -p dist
	git archive --format=tar.gz --prefix=frechet-$(RELEASE)/ -o dist/frechet-$(RELEASE).tar.gz HEAD
	git archive --format=zip --prefix=frechet-$(RELEASE)/ -o dist/frechet-$(RELEASE).zip HEAD

deb:
	scripts/build-deb
