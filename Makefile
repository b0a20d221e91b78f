EXTENSION = frechet
RELEASE := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" frechet.control)

MODULE_big = frechet
OBJS = $(patsubst %.cpp,%.o,$(sort $(filter-out core/tests/% core/fuzz/%,$(wildcard core/*/*.cpp src/*.cpp src/*/*.cpp))))
DATA_built = frechet--$(RELEASE).sql frechet--0.1.0--0.2.0.sql
REGRESS = setup $(filter-out setup,$(basename $(notdir $(sort $(wildcard sql/*.sql)))))
REGRESS_OPTS = --encoding=UTF8
EXTRA_CLEAN = $(OBJS:.o=.d) dist build/loader

# -MMD would miss the kernels, which a header of Highway's includes.
PG_CPPFLAGS = -I. -MD -MP -isystem $(includedir_server)
SHLIB_LINK = -lstdc++ -lhwy

# The server's JIT could inline nothing here, and bitcode needs clang.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# After the include, so that these win over the server's flags. CI sets WERROR.
override CXXFLAGS += -std=c++20 -O3 -fno-math-errno -fvisibility=hidden -Wall -Wextra $(WERROR)

-include $(OBJS:.o=.d)

# Objects that were built for another server are built again.
$(OBJS): build/server
build/server: FORCE
	@mkdir -p build && echo '$(includedir_server)' | cmp -s - $@ || echo '$(includedir_server)' > $@
.PHONY: FORCE

# The core's tests, on the very objects that are installed. They build faster at -O1.
TEST_OBJS = $(patsubst %.cpp,build/%.o,$(sort $(wildcard core/tests/*/*.cpp)))
TEST_CXXFLAGS = -std=c++20 -O1 -Wall -Wextra $(WERROR) -I. -MMD -MP
build/core/tests/common.h.gch: core/tests/support/common.h
	@mkdir -p $(@D) && cp $< $(@D)
	$(CXX) $(TEST_CXXFLAGS) -x c++-header $< -o $@
build/core/tests/%.o: core/tests/%.cpp build/core/tests/common.h.gch
	@mkdir -p $(@D)
	$(CXX) $(TEST_CXXFLAGS) -include build/core/tests/common.h -c $< -o $@
build/core_tests: $(TEST_OBJS) $(filter core/%,$(OBJS))
	$(CXX) $^ $(LDFLAGS) -lgtest -lhwy -o $@
-include $(TEST_OBJS:.o=.d)

# A release's folder holds what it adds, and so is the upgrade to it; all of them install it. There,
# @C@ marks a function in the library, and @C name@ one with another name in it.
definitions = $(sort $(wildcard sql/install/$(1)/*.sql))
frechet--$(RELEASE).sql: sql/install/script.sql.in $(call definitions,*)
frechet--0.1.0--0.2.0.sql: sql/install/script.sql.in $(call definitions,0.2.0)

C_FUNCTION = LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE AS 'MODULE_PATHNAME'
$(DATA_built):
	sed -e "s/@C@/$(C_FUNCTION)/" -e "s/@C \([a-z_0-9]*\)@/$(C_FUNCTION), '\1'/" $(filter %.sql,$^) | \
	  sed -e '/^@DEFINITIONS@$$/{r /dev/stdin' -e 'd}' $(filter %.in,$^) > $@

.PHONY: version dist deb loader install-loader
version:
	@echo $(RELEASE)

dist:
	mkdir -p dist
	git archive --format=tar.gz --prefix=frechet-$(RELEASE)/ -o dist/frechet-$(RELEASE).tar.gz HEAD
	git archive --format=zip --prefix=frechet-$(RELEASE)/ -o dist/frechet-$(RELEASE).zip HEAD

deb:
	scripts/build-deb

# The loader needs more libraries, so it is built only when asked for.
loader:
	$(MAKE) -C loader

install-loader:
	$(MAKE) -C loader install
