# Imports the cmdlets by their assembly's name, which the loader resolves. A path would load a second copy, and
# Import-Module -Assembly loses its cmdlets when the outer module is imported again with -Force.
@{
    RootModule    = 'BotArmy.PowerShell'
    ModuleVersion = '1.0'
}
