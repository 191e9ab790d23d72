# Installing and packaging; included by the Makefile.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
DOCDIR ?= $(DATADIR)/doc/wordgf

.PHONY: manual install uninstall dist deb check-install

MANUAL := $(addprefix $(BUILD)/share/,wordgf.1 wordgf.bash wordgf.zsh)
all manual: $(MANUAL)

$(BUILD)/write-manual: $(MANUAL_OBJECTS) $(filter-out %/cli/main.o,$(CLI_OBJECTS)) \
    $(BUILD)/libwordgf.a
	@$(LINK) $^ -ljansson $(LIBRARIES) -o $@

$(MANUAL): $(BUILD)/write-manual
	@mkdir -p $(@D)
	@$< $(@F) > $@

# Where each installed file goes.
TO_PROGRAM = $(DESTDIR)$(BINDIR)/wordgf
TO_HEADER = $(DESTDIR)$(INCLUDEDIR)/wordgf.h
TO_STATIC = $(DESTDIR)$(LIBDIR)/libwordgf.a
TO_SHARED = $(DESTDIR)$(LIBDIR)/$(SONAME)
TO_LINK = $(DESTDIR)$(LIBDIR)/$(SHARED)
TO_PC = $(DESTDIR)$(LIBDIR)/pkgconfig/wordgf.pc
TO_MAN = $(DESTDIR)$(DATADIR)/man/man1/wordgf.1
TO_BASH = $(DESTDIR)$(DATADIR)/bash-completion/completions/wordgf
TO_ZSH = $(DESTDIR)$(DATADIR)/zsh/site-functions/_wordgf
TO_DOCS = $(DESTDIR)$(DOCDIR)
INSTALLED = $(foreach file,PROGRAM HEADER STATIC SHARED LINK PC MAN BASH ZSH,'$(TO_$(file))')
DOCUMENTS = LICENSE $(wildcard README.md) $(call sources,docs examples,*.*)

# The loader's cache matters only when root installs for this machine.
REFRESH_LOADER = [ -n '$(DESTDIR)' ] || [ "$$(id -u)" -ne 0 ] || \
    ! command -v ldconfig > /dev/null || ldconfig

# Results are FLINT's values, so a program that links wordgf links FLINT too.
install: all
	@for file in $(INSTALLED); do install -d "$$(dirname "$$file")" || exit; done
	install -m 755 $(BUILD)/wordgf '$(TO_PROGRAM)'
	install -m 644 $(BUILD)/include/wordgf.h '$(TO_HEADER)'
	install -m 644 $(BUILD)/libwordgf.a '$(TO_STATIC)'
	install -m 644 $(BUILD)/$(SONAME) '$(TO_SHARED)'
	ln -sf $(SONAME) '$(TO_LINK)'
	install -m 644 $(BUILD)/share/wordgf.1 '$(TO_MAN)'
	install -m 644 $(BUILD)/share/wordgf.bash '$(TO_BASH)'
	install -m 644 $(BUILD)/share/wordgf.zsh '$(TO_ZSH)'
	@printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' \
	    'Name: wordgf' 'Description: Exact statistics of words in texts' 'Version: $(VERSION)' \
	    'Cflags: $(strip -I$${includedir} $(filter -I%,$(CPPFLAGS)) $(FOUND_CPPFLAGS))' \
	    'Libs: $(strip -L$${libdir} -lwordgf $(filter -L%,$(LDFLAGS)) $(filter-out -lz,$(LIBRARIES)))' \
	    'Libs.private: -ljansson -lz -pthread' > '$(TO_PC)'
	@chmod 644 '$(TO_PC)'
	@for file in $(DOCUMENTS); do \
	    install -d '$(TO_DOCS)'/"$$(dirname $$file)" && \
	    install -m 644 $$file '$(TO_DOCS)'/$$file || exit; \
	done
	@$(REFRESH_LOADER)

uninstall:
	rm -f $(INSTALLED)
	@rm -f $(foreach file,$(DOCUMENTS),'$(TO_DOCS)/$(file)')
	@[ ! -d '$(TO_DOCS)' ] || find '$(TO_DOCS)' -depth -type d -empty -exec rmdir {} \;
	@$(REFRESH_LOADER)

# The last commit, without changes that are not committed.
TARBALL := $(BUILD)/wordgf-$(VERSION).tar.gz
dist:
	@mkdir -p $(BUILD)
	git archive --prefix=wordgf-$(VERSION)/ -o $(TARBALL) HEAD

STAGE := $(abspath $(BUILD))/deb/debian/wordgf
deb: all
	@rm -rf $(BUILD)/deb
	@$(MAKE) -s install DESTDIR='$(STAGE)' PREFIX=/usr \
	    LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	@sh mk/pack-deb '$(STAGE)' $(VERSION) '$(abspath $(BUILD))'

check-install: dist
	@MAKE='$(MAKE)' CC='$(CC)' CXX='$(CXX)' sh mk/check-install $(TARBALL)
