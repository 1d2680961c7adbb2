BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Import-Module (Join-Path $RepositoryRoot tests Tools CoverageReport.psm1)

    # Each method is 'file class name line:hits line:hits ...'.
    function New-Report([string] $Name, [string[]] $Method) {
        $classes = foreach ($each in $Method) {
            $file, $class, $member, $lines = -split [Security.SecurityElement]::Escape($each)
            $lines = $lines -replace '(\d+):(\d+)', '<line number="$1" hits="$2" />'
            "<class name='$class' filename='$([IO.Path]::GetFullPath("$TestDrive/$file"))'>" +
            "<methods><method name='$member'><lines>$lines</lines></method></methods></class>"
        }
        (New-Item "$TestDrive/$Name.xml" -Value "<coverage>$classes</coverage>").FullName
    }

    $projects = 'Shop', 'Shop.Idle' | ForEach-Object { New-Item "$TestDrive/$_/$_.csproj" -Force }
    $coverage = Read-Coverage @{
        Xunit  = New-Report xunit @(
            'Shop/Cart.cs Shop.Cart Add 1:1 2:1 3:0 4:0'
            'Shop/Cart.cs Shop.Cart Pay 6:0'
            'Shop/Cart.cs Shop.Cart Empty 8:0'
            'obj/Generated.cs Shop.Codec Read 1:1'
        )
        Pester = New-Report pester @(
            'Shop/Cart.cs Shop.Cart Add 1:1 2:0 3:1 4:0'
            'Shop/Cart.cs Shop.Cart Pay 6:1'
            'Shop/Cart.cs Shop.Cart Pay 6:0'
            'Shop/Till.cs Shop.Till.<OpenAsync>d__3 MoveNext 10:0'
            'Shop/Till.cs Shop.Till.<>c <Sum>b__4_0 12:0'
        )
    }
}

Describe 'Coverage' {
    It 'counts each line of a project once, for each suite and for either' {
        Measure-Coverage $coverage $projects | ForEach-Object { "$($_.PSObject.Properties.Value)" } |
            Should -Be 'Shop 8 2 3 4', 'Shop.Idle 0 0 0 0', 'All 8 2 3 4'
    }

    It 'lists the methods that neither suite reached, by file, and a project that never loaded' {
        Get-UnreachedMethod $coverage $projects $TestDrive | Should -Be @(
            'Shop/Cart.cs'
            '    8: Cart.Empty'
            'Shop/Till.cs'
            '    10: Till.OpenAsync'
            '    12: Till.Sum, a lambda'
            'Shop.Idle/Shop.Idle.csproj: no test loaded this project'
        )
    }
}
