appId: org.meshwright.app
productName: Meshwright
copyright: The Meshwright project, under the MIT licence
icon: resources/icons/icon.png
directories:
  output: dist
  buildResources: resources/icons
publish: null

# Every dependency is bundled, except for SQLite. Its Node-API binaries fit Electron as they are.
files:
  - LICENSE
  - out/{main,preload,renderer,cluster}/**
  - resources/**
  - '!node_modules/**'
  - node_modules/better-sqlite3/{package.json,LICENSE,lib/**,prebuilds/**}
npmRebuild: false
asarUnpack:
  - '**/*.node'

# Cookie encryption stays off: there are no cookies, and it would ask for the user's keychain.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: meshwright
    name: Meshwright project
    description: Meshwright project
    mimeType: application/x-meshwright
    role: Editor

linux:
  # The command line already goes by the plain name.
  executableName: meshwright-app
  category: Development
  target: [AppImage, tar.gz]
mac:
  category: public.app-category.developer-tools
  target:
    - target: dmg
      arch: [arm64, x64]
win:
  target: nsis
nsis:
  oneClick: false
  # electron-builder registers a file type only for an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
