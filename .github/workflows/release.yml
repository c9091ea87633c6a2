# Builds all packages for a tag, and attaches them to a draft of its release. It publishes to no registry.
name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
defaults:
  run:
    shell: bash
jobs:
  native:
    strategy:
      matrix:
        include:
          - { system: ubuntu-22.04, name: linux-x86_64, command: jamb, libraries: libjamb_c.so libjamb_c.a }
          - { system: windows-latest, name: windows-x86_64, command: jamb.exe, libraries: jamb_c.dll jamb_c.dll.lib jamb_c.lib }
          - { system: macos-latest, name: macos-arm64, command: jamb, libraries: libjamb_c.dylib libjamb_c.a }
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup update --no-self-update stable
      - name: Build the command and the C library
        env:
          NAME: jamb-${{ matrix.name }}
          FILES: ${{ matrix.command }} ${{ matrix.libraries }}
        run: |
          cargo build --release --locked
          mkdir "$NAME" packages
          for file in $FILES; do cp "target/release/$file" "$NAME"; done
          cp -r c/include docs examples README.md LICENSE-* THIRD-PARTY-NOTICES.txt "$NAME"
          "$NAME/jamb" build examples/house.ifc -o house.glb
          python -m zipfile --create "packages/$NAME.zip" "$NAME"
      - name: Build the wheel, and try it
        run: |
          pip wheel --no-deps --wheel-dir packages .
          pip install packages/*.whl
          python -I -c "import jamb; assert jamb.open('examples/house.ifc').doors"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: packages
  web:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup update --no-self-update stable && rustup target add wasm32-unknown-unknown
      - run: web/build
      - uses: actions/upload-artifact@v4
        with:
          name: web
          path: |
            target/web/*.tgz
            target/web/jamb.html
  release:
    needs: [native, web]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: packages
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --draft --title "jamb $GITHUB_REF_NAME" packages/*
