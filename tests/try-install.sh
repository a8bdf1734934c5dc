#!/bin/sh
# Installs blockpost from a wheel and then from a git URL, and runs it outside the checkout.
set -eu
checkout=$(pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Built by way of a source archive, so that nothing left over in build/ can slip in.
"$PYTHON" -m build --outdir "$scratch/dist" . >"$scratch/build.log" 2>&1 || {
    cat "$scratch/build.log"
    exit 1
}
"$PYTHON" -m venv "$scratch/venv"
cd "$scratch"
PATH="$scratch/venv/bin:$PATH"

run_examples() {
    blockpost --help >/dev/null
    for example in "$checkout"/configs/examples/*.yaml; do
        blockpost check "$(basename "$example" .yaml)"
    done
    blockpost test 64d --report report.html >played.txt
    tail -n 1 played.txt | sed 's/^/shipped scenarios for 64d: /'
    rm report.html
    blockpost --lang zh --help | grep -q 用法 || { echo "the Chinese catalogue is missing"; exit 1; }
}

pip install --quiet --disable-pip-version-check dist/*.whl
installed=$(python -c "import blockpost; print(*blockpost.__path__)")
(cd "$checkout" && git ls-files runtime adapters configs workbench tui cli) | while read -r file; do
    test -f "$installed/$file" || { echo "$file is missing from the wheel"; exit 1; }
done
run_examples

pip uninstall --quiet --yes blockpost
pip install --quiet --disable-pip-version-check "git+file://$checkout"
run_examples
