# Writes everything that users may depend on, sorted, one fact a line. It runs under `botarmy run`, since only that
# process holds the program's commands and its servers.
using namespace System.Management.Automation
using namespace System.Reflection
param([Parameter(Mandatory)] [string] $Path)

$ErrorActionPreference = 'Stop'
$hidden = [BindingFlags] 'Public, NonPublic, Instance, Static'
$assemblies = @([Assembly]::GetEntryAssembly()) + @(
    Get-ChildItem -LiteralPath ([AppContext]::BaseDirectory) -Filter BotArmy.*.dll |
        Where-Object BaseName -CLike BotArmy.* | ForEach-Object { [Assembly]::Load($_.BaseName) })

function Find-Type([string] $Name) { $assemblies.ForEach({ $_.GetType($Name) }) -ne $null | Select-Object -First 1 }

function Format-Type([type] $Type) { "$Type" -replace '\b(\w+\.)+' }

function Get-ParameterFact([string] $Name, [ParameterMetadata] $Parameter) {
    "$Name : $(Format-Type $Parameter.ParameterType)"
    foreach ($alias in $Parameter.Aliases) { "$Name alias $alias" }
    foreach ($set in $Parameter.ParameterSets.Values) {
        if ($set.Position -ge 0) { "$Name position $($set.Position)" }
        if ($set.ValueFromPipeline) { "$Name from the pipeline" }
        if ($set.ValueFromPipelineByPropertyName) { "$Name from the pipeline by name" }
    }
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    if ($type.IsEnum) { foreach ($value in $type.GetEnumNames()) { "$Name value $value" } }
    foreach ($set in $Parameter.Attributes.Where({ $_ -is [ValidateSet] })) {
        foreach ($value in $set.ValidValues) { "$Name value $value" }
    }
}

function Get-CmdletFact {
    $common = [Cmdlet]::CommonParameters
    foreach ($cmdlet in Get-Command -Module BotArmy -CommandType Cmdlet) {
        "cmdlet $cmdlet"
        foreach ($output in $cmdlet.OutputType) { "cmdlet $cmdlet outputs $($output.Name -replace '\b(\w+\.)+')" }
        foreach ($parameter in $cmdlet.Parameters.psbase.Values.Where({ $_.Name -notin $common })) {
            Get-ParameterFact "cmdlet $cmdlet -$($parameter.Name)" $parameter
        }
    }
    foreach ($alias in (Get-Module BotArmy).ExportedAliases.Values) { "alias $alias of $($alias.Definition)" }
}

# Public members, and those that a derived class may use or override.
function Test-Visible([MemberInfo] $Member) {
    $gate = $Member -is [PropertyInfo] ? $Member.GetMethod : $Member
    if ($gate -is [type]) { return $gate.IsNestedPublic -and -not $gate.IsSpecialName }
    $gate.IsPublic -or (-not $Member.DeclaringType.IsSealed -and ($gate.IsFamily -or $gate.IsFamilyOrAssembly))
}

function Get-TypeFact([type] $Type) {
    $name = "type $Type"
    $name
    foreach ($member in $Type.GetMembers('Public, NonPublic, Instance, Static, DeclaredOnly')) {
        if (-not (Test-Visible $member)) { continue }
        if ($member -is [MethodBase]) {
            if ($member.Name -match '^(get|set|add|remove)_|^<' -and $member.IsSpecialName -or $member.Name[0] -eq '<') { continue }
            $parameters = $member.GetParameters().ForEach({ Format-Type $_.ParameterType }) -join ', '
            if ($member.IsConstructor) { "$name new($parameters)" }
            else { "$name $($member.Name)($parameters) : $(Format-Type $member.ReturnType)" }
        }
        elseif ($member -is [PropertyInfo]) {
            "$name $($member.Name) : $(Format-Type $member.PropertyType)"
            if ($member.GetSetMethod()) { "$name $($member.Name) can be set" }
        }
        elseif ($member.Name -ne 'value__') { "$name $($member.Name)" }
    }
}

function Get-ProgramFact {
    foreach ($type in $assemblies[0].GetTypes().Where({ $_.IsSubclassOf([CommandLine.Command]) })) {
        $command = [Activator]::CreateInstance($type)
        $name = "program $($command.Name)"
        $name
        foreach ($argument in $command.Arguments) { "$name <$($argument.Name)>" }
        foreach ($option in $command.Options) { foreach ($flag in @($option.Name) + $option.Aliases) { "$name $flag" } }
    }
}

# Has a server map its routes on an application that never listens. Each object that it asks for is a blank.
function Get-RouteFact([string] $Server, [string] $TypeName) {
    $null = 'Microsoft.AspNetCore', 'Microsoft.AspNetCore.Routing', 'Microsoft.AspNetCore.Server.Kestrel' |
        ForEach-Object { [Assembly]::Load($_) }
    $builder = [Microsoft.AspNetCore.Builder.WebApplication]::CreateEmptyBuilder(@{})
    $null = [Microsoft.AspNetCore.Hosting.WebHostBuilderKestrelExtensions]::UseKestrelCore($builder.WebHost)
    $null = [Microsoft.Extensions.DependencyInjection.RoutingServiceCollectionExtensions]::AddRoutingCore(
        $builder.Services)
    $signalR = [Assembly]::Load('Microsoft.AspNetCore.SignalR').ExportedTypes | Where-Object Name -Like SignalRDep*
    $null = $signalR::AddSignalR($builder.Services)
    $app, $map = $builder.Build(), (Find-Type $TypeName).GetMethod('Map', $hidden)
    $arguments = [object[]]::new($map.GetParameters().Count)
    $arguments[0] = $app
    $arguments[1] = [Runtime.CompilerServices.RuntimeHelpers]::GetUninitializedObject(
        $map.GetParameters()[1].ParameterType)
    $null = $map.Invoke($null, $arguments)
    $sources = [Microsoft.AspNetCore.Routing.IEndpointRouteBuilder].GetProperty('DataSources').GetValue($app)
    foreach ($endpoint in $sources.Endpoints) {
        $methods = $endpoint.Metadata.Where({ $_ -is [Microsoft.AspNetCore.Routing.IHttpMethodMetadata] })
        foreach ($method in $methods ? $methods.HttpMethods : 'ANY') {
            "route $Server /$($endpoint.RoutePattern.RawText.Trim('/')) $method"
        }
    }
}

# The dashboard routes by a switch, which only its source shows.
function Get-DashboardFact {
    $source = Join-Path $PSScriptRoot .. .. src BotArmy.Reporting Live DashboardRoutes.cs
    foreach ($arm in (Select-String '\("([A-Z]+)", "(\w*)"\) =>' -LiteralPath $source).Matches) {
        "route dashboard /$($arm.Groups[2]) $($arm.Groups[1])"
    }
    foreach ($format in (Find-Type BotArmy.Reporting.Exports.ResultFormat).GetProperty('All').GetValue($null)) {
        "route dashboard /result$($format.Extension) GET"
    }
}

$facts = [string[]] @(
    Get-CmdletFact
    # Types in other namespaces are public for the sake of PowerShell, or of our own projects.
    foreach ($type in $assemblies.GetExportedTypes().Where({ $_.Namespace -cin 'BotArmy', 'BotArmy.Plugins' })) {
        if (-not $type.IsSpecialName) { Get-TypeFact $type }
    }
    foreach ($id in (Find-Type BotArmy.Plugins.ErrorId).GetEnumNames()) { "error $id" }
    Get-ProgramFact
    Get-RouteFact demo BotArmy.Host.Demo.DemoServer
    Get-RouteFact serve BotArmy.Cluster.Api.Routes
    Get-DashboardFact
)
$sorted = [Collections.Generic.SortedSet[string]]::new($facts, [StringComparer]::Ordinal)
Set-Content -LiteralPath $Path -Value (($sorted -join "`n") + "`n") -NoNewline
