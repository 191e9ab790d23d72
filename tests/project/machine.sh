#!/bin/sh
# Runs mk/deps with a PATH on which the compiler, the package manager, id and sudo are pretended.
# Usage: machine.sh MANAGER USER-ID FLINT-RELEASE HEADERS-PRESENT ARGUMENTS...
set -eu
bin=$SCRATCH/bin
mkdir "$bin"
for tool in sh cat env grep paste sed sort tr; do
    ln -s "$(command -v $tool)" "$bin/$tool"
done
echo "$4" | tr ' ' '\n' >"$SCRATCH/headers"

pretend() {
    { echo '#!/bin/sh' && cat; } >"$bin/$1"
    chmod +x "$bin/$1"
}

pretend id <<END
echo $2
END

pretend sudo <<'END'
echo sudo
exec "$@"
END

pretend "$1" <<'END'
[ "$1" != --prefix ] || exit 0
echo "${0##*/} $*"
for package; do
    case $package in
    *arb*) echo arb.h ;;
    *flint*) echo flint/flint.h ;;
    *jansson*) echo jansson.h ;;
    *cmocka*) echo cmocka.h ;;
    esac
done >>"$SCRATCH/headers"
END

pretend cc <<END
header=\$(sed -n 's/#include <\(.*\)>/\1/p')
[ -z "\$header" ] || grep -qx "\$header" "\$SCRATCH/headers" || exit 1
[ "\$header" != flint/flint.h ] || echo 'release ($3 + 0)'
END

shift 4
PATH=$bin CC=cc exec sh mk/deps "$@"
