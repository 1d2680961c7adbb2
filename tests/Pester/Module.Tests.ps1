BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The module' {
    It 'has a valid manifest' {
        (Test-ModuleManifest $ModulePath).Version | Should -BeGreaterThan ([version] '0.0.0')
    }
}
