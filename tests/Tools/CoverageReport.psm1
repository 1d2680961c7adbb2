# Turns the Cobertura reports of the two suites into a table by project, and a list of the methods that neither reached.

$suiteFlags = @{ Xunit = 1; Pester = 2 }

# The compiler moves lambdas, local functions, iterators and async bodies into members with names of its own.
function Get-MethodName([string] $Class, [string] $Method) {
    $type = ($Class -replace '[.+/]<.*' -replace '<.*?>' -split '[.+/]')[-1]
    switch -Regex ("$Class.$Method") {
        '<([^<>]+)>g__(\w+)\|' { return "$type.$($Matches[1]), local function $($Matches[2])" }
        '<([^<>]+)>b__' { return "$type.$($Matches[1]), a lambda" }
        '<([^<>]+)>d__' { return "$type.$($Matches[1])" }
        default { "$type.$Method" }
    }
}

# Returns a table of source files. Each has Lines (by number) and Methods, and each of those says, in flags, which
# suites reached it. An assembly is in a report once for each copy that was loaded, and the copies are united here.
function Read-Coverage([Collections.IDictionary] $Report) {
    $files = @{}
    foreach ($suite in $Report.Keys | Where-Object { Test-Path -LiteralPath $Report[$_] }) {
        foreach ($class in [Xml.Linq.XDocument]::Load($Report[$suite]).Descendants('class')) {
            $path, $className = $class.Attribute('filename').Value, $class.Attribute('name').Value
            $files[$path] ??= @{ Lines = [Collections.Generic.Dictionary[int, int]]::new(); Methods = @{} }
            $lines, $methods = $files[$path].Lines, $files[$path].Methods
            foreach ($method in $class.Descendants('method')) {
                $first, $reached = $null, 0
                foreach ($line in $method.Descendants('line')) {
                    $number = [int] $line.Attribute('number').Value
                    $flag = $line.Attribute('hits').Value -eq '0' ? 0 : $suiteFlags[$suite]
                    $lines[$number] = $lines[$number] -bor $flag
                    $first ??= $number
                    $reached = $reached -bor $flag
                }
                if (-not $first) { continue }
                $name = $method.Attribute('name').Value
                $key = "$first $className $name"
                $methods[$key] ??= @{ Line = $first; Class = $className; Name = $name; Reached = 0 }
                $methods[$key].Reached = $methods[$key].Reached -bor $reached
            }
        }
    }
    $files
}

# Generated code lies in no project's folder, and so counts nowhere.
function Select-SourceFile([hashtable] $Coverage, [IO.FileInfo] $Project) {
    $folder = $Project.DirectoryName + [IO.Path]::DirectorySeparatorChar
    $Coverage.Keys | Where-Object { $_.StartsWith($folder, [StringComparison]::Ordinal) } | Sort-Object
}

# Returns a row for each project, and one for all. A project that no test loaded has no known lines.
function Measure-Coverage([hashtable] $Coverage, [IO.FileInfo[]] $Project) {
    function New-Row([string] $Name, [string[]] $Path) {
        $flags = @(foreach ($each in $Path) { $Coverage[$each].Lines.Values })
        $none, $xunit, $pester, $both = 0..3 | ForEach-Object { @($flags -eq $_).Count }
        [pscustomobject] @{
            Project = $Name
            Lines   = $flags.Count
            Xunit   = $xunit + $both
            Pester  = $pester + $both
            Either  = $flags.Count - $none
        }
    }

    foreach ($each in $Project) { New-Row $each.BaseName (Select-SourceFile $Coverage $each) }
    New-Row All ($Project | ForEach-Object { Select-SourceFile $Coverage $_ })
}

function Format-Coverage([psobject[]] $Row) {
    function Format-Share([int] $Covered, [int] $Lines) {
        $Lines ? [string]::Format([cultureinfo]::InvariantCulture, '{0} {1,6:0.0%}', $Covered, $Covered / $Lines) : ''
    }

    $columns = @(
        'Project'
        @{ Name = 'Lines'; Expression = { $_.Lines ? $_.Lines : 'not loaded' }; Alignment = 'Right' }
        @{ Name = 'By xUnit'; Expression = { Format-Share $_.Xunit $_.Lines }; Alignment = 'Right' }
        @{ Name = 'By Pester'; Expression = { Format-Share $_.Pester $_.Lines }; Alignment = 'Right' }
        @{ Name = 'By either'; Expression = { Format-Share $_.Either $_.Lines }; Alignment = 'Right' }
    )
    $Row | Format-Table $columns | Out-String -Width 120
}

# Returns the lines of a list: each source file, relative to -Root, and under it the methods that nothing reached.
function Get-UnreachedMethod([hashtable] $Coverage, [IO.FileInfo[]] $Project, [string] $Root) {
    function Format-Path([string] $Path) { [IO.Path]::GetRelativePath($Root, $Path).Replace('\', '/') }

    foreach ($each in $Project) {
        $paths = @(Select-SourceFile $Coverage $each)
        if (-not $paths) { "$(Format-Path $each.FullName): no test loaded this project" }
        foreach ($path in $paths) {
            # The compiler writes a setter for each member of a record. A cmdlet's setters are its parameters.
            $unreached = $Coverage[$path].Methods.Values | Where-Object Reached -EQ 0 |
                Where-Object { $_.Name -notlike 'set_*' -or $_.Class -like '*Command' } | Sort-Object Line, Name
            if ($unreached) { Format-Path $path }
            foreach ($method in $unreached) { "    $($method.Line): $(Get-MethodName $method.Class $method.Name)" }
        }
    }
}

Export-ModuleMember -Function Read-Coverage, Measure-Coverage, Format-Coverage, Get-UnreachedMethod
