#!/bin/sh
# Installs servers from Debian's packages, and leaves none running or due to start at boot. Run it as root.
# Each argument is a package whose service has the same name, such as nginx.
set -eu
export DEBIAN_FRONTEND=noninteractive

# Debian starts a service as it installs it, unless this program forbids that. A machine's own policy is left alone.
policy=/usr/sbin/policy-rc.d
if [ ! -e "$policy" ]; then
  trap 'rm -f "$policy"' EXIT
  trap 'exit 1' INT TERM
  printf '#!/bin/sh\nexit 101\n' >"$policy"
  chmod +x "$policy"
fi

apt-get update -qq
apt-get install -y -qq --no-install-recommends "$@"
for name in "$@"; do
  update-rc.d "$name" disable
  # The machine's own policy may have let it start.
  service "$name" stop >/dev/null 2>&1 || true
done
