BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $url = $server.Uri

    function Find-Nothing { 1, 2 | Where-Object { $_ -gt 5 } }
    function Assert-Ok($Reply) { if ($Reply.StatusCode -ne 200) { throw 'Not ok' } }
    function Test-Both($Reply) { $Reply.StatusCode -eq 201; $Reply.Content -eq 'pong' }
}

AfterAll { $server | Stop-BotDemoServer }

Describe '-Check' {
    It 'gives <Outcome> for {<Check>}, in a tree, in a script and in the session' -ForEach @(
        foreach ($check in
            { @{}['token'] },
            { 1, 2 | Where-Object { $_ -gt 5 } },
            { 1, 2 | Where-Object { $_ -gt 5 } | ForEach-Object { $_ + 1 } },
            { (1, 2).Where({ $_ -gt 5 }) },
            { [regex]::Matches($Response.Content, 'x') },
            { $Response.Content | Select-String absent },
            { Find-Nothing },
            { @().Count },
            { '' },
            { 'Fail' },
            { $false; Write-Verbose 'checked' },
            { return $null },
            { if ($Response.StatusCode -eq 201) { $true } },
            { if ($Response.StatusCode -eq 200) { $null } else { $true } },
            { $Response.StatusCode -eq 201; $Response.Content -eq 'pong' },
            { 1, 2 -eq 3; $true },
            { -not $Response.Succeeded; Start-Sleep -Milliseconds 1; $true },
            { foreach ($n in 0, 1) { $n -gt 0 } },
            { 0, 1 | ForEach-Object { $_ -gt 0 } },
            { (0, 1).ForEach({ $_ -gt 0 }); $true },
            { Test-Both $Response }
        ) { @{ Check = $check; Outcome = 'Fail' } }
        foreach ($check in
            { },
            { $Response.Content },
            { 'done' },
            { 'Continue' },
            { 1, 2 | Where-Object { $_ -gt 1 } },
            { $Response.StatusCode | Should -Be 200 },
            { [Collections.ArrayList]::new().Add(1); $Response.StatusCode | Should -Be 200 },
            { if ($Response.StatusCode -ne 200) { throw 'Not ok' } },
            { if ($Response.StatusCode -ne 200) { return $false } },
            { if ($Response.StatusCode -eq 200) { return $true } },
            { 1, 2 | Where-Object { $_ -gt 5 } | ForEach-Object { throw 'Too large' } },
            { Assert-Ok $Response },
            { $Context.Seen = $false },
            { [Collections.Generic.List[int]]::new().Clear() },
            { [Collections.ArrayList]::new().Add(1) },
            { [Collections.Generic.HashSet[int]]::new().Remove(1); $Response.StatusCode -eq 200 },
            { 'a' -replace 'a'; $null; $Response.StatusCode -eq 200 },
            { $kept = 1 -eq 2; $null = $kept; 1, 2 | ForEach-Object { $_ -gt 0 } },
            { param() $_.StatusCode -eq 200; Start-Sleep -Milliseconds 1; $_.Content -eq 'pong' }
        ) { @{ Check = $check; Outcome = 'Succeed' } }
    ) {
        $compiled = New-BtSequence { New-BtRequest /ping -Check $Check; New-BtChance 1 }
        $scripted = New-BtSequence { New-BtAction { Invoke-BotRequest /ping -Check $Check }; New-BtChance 1 }
        $results = @($compiled, $scripted | Invoke-BtTree -BaseUri $url
            $compiled | Invoke-BtTree -BaseUri $url -InSession)

        $results.Outcome | Should -Be (@($Outcome) * 3)
        $results.ForEach({ $_.Trace.Count }) | Should -Be (@($Outcome -eq 'Fail' ? 1 : 2) * 3)
        $results.ForEach({ $_.Warnings }) | Should -BeNullOrEmpty
    }

    It 'keeps the text and the lines of its block' {
        $line, $check = { (Get-PSCallStack)[0].ScriptLineNumber }.Invoke()[0], {
            $Response.StatusCode -eq 200
            throw 'Here'
        }
        $request = New-BtRequest /ping -Check $check
        ($request | Invoke-BtTree -BaseUri $url).Error | Should -BeLike "Here (at *Checks.Tests.ps1:$($line + 2))*"
        ($request | Export-BtTree -Format Json) | Should -Not -Match '__value|return \$false'
    }
}
