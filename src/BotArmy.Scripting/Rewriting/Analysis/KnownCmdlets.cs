namespace BotArmy.Scripting.Rewriting.Analysis;

/// <summary>What the rewriter knows of PowerShell's cmdlets and ours.</summary>
internal static class KnownCmdlets
{
    /// <summary>Their blocks may suspend.</summary>
    public static IReadOnlySet<string> Loops { get; } = Set("ForEach-Object Where-Object");

    /// <summary>They wait, and always hold their worker.</summary>
    public static IReadOnlySet<string> Blocking { get; } =
        Set("Wait-Job Wait-Process Wait-Event Test-Connection Update-BotSharedData");

    /// <summary>They write no output.</summary>
    public static IReadOnlySet<string> Silent { get; } = Set(
        "Start-Sleep Out-Null Write-Host Write-Verbose Write-Debug Write-Warning Write-Information Write-Error "
        + "Write-Progress Set-StrictMode Set-BotSharedData Add-BotQueueItem Add-BotMetric Send-BotMessage");

    /// <summary>
    /// They change nothing, so it makes no difference if they run to their end before the next command starts.
    /// </summary>
    public static IReadOnlySet<string> Sources { get; } = Set(
        "Get-Content Get-ChildItem Get-Item Import-Csv Get-Random Get-Date New-Guid Write-Output Select-Object "
        + "Select-String Where-Object ConvertFrom-Csv ConvertFrom-StringData Get-Unique Split-Path Join-Path");

    /// <summary>They write nothing until they have all their input, and do nothing else.</summary>
    public static IReadOnlySet<string> Aggregators { get; } = Set(
        "Sort-Object Group-Object Measure-Object ConvertTo-Json ConvertFrom-Json Join-String Get-Random");

    /// <summary>They treat each item by itself, so a call for each item is the same as one for all.</summary>
    public static IReadOnlySet<string> PerItem { get; } = Set(
        "Select-Object Where-Object ForEach-Object Write-Output Write-Host Write-Verbose Write-Debug Write-Warning");

    /// <summary>They run the blocks that they are given, and keep none.</summary>
    public static IReadOnlySet<string> BlockUsers { get; } = Set(
        "ForEach-Object Where-Object Sort-Object Select-Object Group-Object Measure-Object Measure-Command Join-String "
        + "Format-Table Format-List Invoke-BotRequest Get-BotSharedData Update-BotSharedData "
        + "Invoke-BotGraphQL Invoke-BotGrpc Invoke-BotHubCall");

    /// <summary>They leave something in the runspace for a later command to find.</summary>
    public static IReadOnlySet<string> RunspaceChangers { get; } = Set(
        "Import-Module Remove-Module New-Module Set-Alias New-Alias Remove-Alias Import-Alias Push-Location "
        + "Pop-Location New-PSDrive Remove-PSDrive Register-ObjectEvent Register-EngineEvent New-Event Start-Job "
        + "Start-ThreadJob New-PSSession Import-PSSession Update-TypeData Update-FormatData Start-Transcript "
        + "Set-PSDebug Set-PSBreakpoint");

    /// <summary>They give out code, or parts of the runspace.</summary>
    public static IReadOnlySet<string> CodeSources { get; } =
        Set("Get-Command Get-Module Get-PSCallStack Get-Runspace");

    private static HashSet<string> Set(string names) => new(names.Split(' '), StringComparer.OrdinalIgnoreCase);
}
