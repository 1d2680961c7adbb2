BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-EmptyAssembly([string] $Folder, [string] $Name, [string] $Version) {
        $identity = [Reflection.AssemblyName]::new("$Name, Version=$Version")
        $assembly = [Reflection.Emit.PersistedAssemblyBuilder]::new($identity, [object].Assembly)
        $null = $assembly.DefineDynamicModule($Name)
        $assembly.Save((Join-Path (New-Item $Folder -ItemType Directory -Force) "$Name.dll"))
    }
}

Describe 'The module' {
    It 'has a valid manifest that exports every cmdlet' {
        $cmdlets = (Get-Command Start-BotArmy).ImplementingType.Assembly.GetExportedTypes() |
            Where-Object { $_.IsDefined([Management.Automation.CmdletAttribute], $false) }
        (Test-ModuleManifest $ModulePath).ExportedCmdlets.Count | Should -Be $cmdlets.Count
    }

    It 'imports again, by force, after removal and from a copy, with the same types and no change to the process' {
        Copy-Item (Split-Path $ModulePath) "$TestDrive/a copy" -Recurse
        $run = Invoke-Pwsh {
            $environment = Get-ChildItem env: | Out-String
            Import-Module $args[0]
            $node = New-BtWait 1ms
            Import-Module $args[0]
            Import-Module $args[0] -Force
            (New-BtSequence $node).Children.Count
            Remove-Module BotArmy
            Import-Module $args[1]
            (New-BtSequence $node).Children.Count
            $environment -eq (Get-ChildItem env: | Out-String)
        } $ModulePath, "$TestDrive/a copy/BotArmy.psd1"
        $run.Error | Should -BeNullOrEmpty
        -split $run.Output | Should -Be '1', '1', 'True'
    }

    It 'shows its types to a runspace that has not imported it, and the same types to one that has' {
        $shell = [powershell]::Create().AddScript('[botarmy.btnode]; Import-Module $args[0]; New-BtWait 1ms')
        try { $type, $node = $shell.AddArgument($ModulePath).Invoke() } finally { $shell.Dispose() }
        $type | Should -Be ([BotArmy.BtNode])
        $node | Should -BeOfType ([BotArmy.BtNode])
    }

    It 'shares its types with compiled code' {
        $source = 'public static class ModuleProbe { public static BotArmy.BtNode Same(BotArmy.BtNode n) => n; }'
        Add-Type $source -ReferencedAssemblies ([BotArmy.BtNode].Assembly.Location)
        [ModuleProbe]::Same((New-BtWait 1ms -Name Rest)).Name | Should -Be Rest
    }

    It 'loads the library of a protocol or a format only when that is used' {
        $run = Invoke-Pwsh {
            Import-Module $args[0]
            $null = New-BtSequence { New-BtAction { }; New-BtRequest http://127.0.0.1:1/ } | Invoke-BtTree
            "Loaded: $([AppDomain]::CurrentDomain.GetAssemblies().FullName -match 'Grpc|proto.*net|SignalR|OpenApi')"
        } $ModulePath
        $run.Output | Should -Be 'Loaded:'
    }

    It 'keeps its own libraries when other versions are loaded <_> it' -ForEach before, after {
        $copy, $others = "$TestDrive/$_/BotArmy", "$TestDrive/$_/others"
        New-EmptyAssembly $others System.Reactive 99.0.0.0
        Copy-Item (Split-Path $ModulePath) $copy -Recurse
        foreach ($name in 'System.Reactive', 'Json.More') {
            if (-not (Test-Path "$copy/lib/$name.dll")) { New-EmptyAssembly "$copy/lib" $name 1.0.0.0 }
        }

        $run = Invoke-Pwsh {
            $order, $module, $others = $args
            $loadTheirs = {
                [Reflection.Assembly]::LoadFrom("$others/System.Reactive.dll")
                [Reflection.Assembly]::Load('Json.More')
            }
            if ($order -eq 'before') { $null = & $loadTheirs }
            Import-Module $module
            $context = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext([BotArmy.BtNode].Assembly)
            $ours = 'System.Reactive', 'Json.More' | ForEach-Object { $context.LoadFromAssemblyName($_) }
            $ours + (& $loadTheirs) | ForEach-Object { Split-Path (Split-Path $_.Location) -Leaf }
        } $_, $copy, $others
        $run.Error | Should -BeNullOrEmpty
        $run.Output -split '\r?\n' | Should -Be lib, lib, others, (Split-Path $PSHOME -Leaf)
    }
}
