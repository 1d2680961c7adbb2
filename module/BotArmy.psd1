# The build fills in the version and the cmdlets, from the compiled assembly.
@{
    RootModule           = 'BotArmy.psm1'
    ModuleVersion        = '0.0.0'
    GUID                 = 'a0a24d0d-6970-40eb-81d1-c0b11a25df1e'
    Author               = 'The BotArmy maintainers'
    Description          = 'Load and integration testing with armies of behaviour-tree bots.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('BotArmy.Format.ps1xml')
    CmdletsToExport      = @()
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags = @('LoadTesting', 'Testing', 'BehaviourTree', 'Pester', 'Linux', 'MacOS', 'Windows')
        }
    }
}
