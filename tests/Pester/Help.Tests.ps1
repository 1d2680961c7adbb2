BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    $cmdlets = (Get-Module BotArmy).ExportedCmdlets.Values
}

BeforeAll {
    $verbs = (Get-Verb).Verb
    $common = [Management.Automation.Cmdlet]::CommonParameters
}

Describe 'Get-Help' {
    It 'describes <_.Name> in full' -ForEach $cmdlets {
        $cmdlet, $help = $_, (Get-Help $_.Name -Full)
        $described = $help.parameters | Select-Object -ExpandProperty parameter -ErrorAction Ignore |
            Where-Object { $_.description.Text } | ForEach-Object name
        $gaps = @(
            if ($cmdlet.Verb -notin $verbs) { 'an approved verb' }
            if (-not $cmdlet.OutputType) { '[OutputType]' }
            if (-not $help.details.description.Text) { 'a <summary>' }
            if (-not $help.examples.example) { 'an <example>' }
            foreach ($example in $help.examples.example) {
                $faults = $null
                $null = [Management.Automation.Language.Parser]::ParseInput($example.code, [ref] $null, [ref] $faults)
                if ($faults -or -not $example.code) { "code that parses in $($example.title.Trim('- '))" }
            }
            foreach ($name in $cmdlet.Parameters.psbase.Keys) {
                if ($name -notin $common -and $name -notin $described) { "a <summary> on -$name" }
            }
        )
        $gaps | Should -BeNullOrEmpty -Because 'the cmdlet needs these'
    }

    It 'shows positions, types and pipeline input' {
        $server = Get-Help Stop-BotDemoServer -Parameter Server
        $server.position, $server.type.name, $server.required, $server.pipelineInput |
            Should -Be '0', 'BotDemoServer[]', 'true', 'True (ByValue)'
    }
}
