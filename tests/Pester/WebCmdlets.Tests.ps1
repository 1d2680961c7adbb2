BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/WebSupport.ps1"

    function Invoke-Army([Parameter(ValueFromPipeline)] $Tree, [hashtable] $More = @{}) {
        end {
            $settings = @{ Count = 1; Iterations = 1; WarningAction = 'Ignore'; ErrorAction = 'Ignore' }
            $More.GetEnumerator().ForEach({ $settings[$_.Key] = $_.Value })
            $input | Start-BotArmy @settings -Wait 6> $null
        }
    }

    # Each request row as 'name count failed'.
    function Get-Row($Result) {
        $Result.Steps | Where-Object Kind -EQ Request | Sort-Object Name |
            ForEach-Object { "$($_.Name) $($_.Count) $($_.Failed)" }
    }
}

AfterAll { $server.Dispose() }

Describe 'Counting the web cmdlets' {
    BeforeEach { $server.Requests.Clear() }

    It 'names steps by method and path, and counts a request with its redirects once' {
        $result = New-BtAction {
            $null = irm "$url/ok/$($Bot.Id)?a=1"
            $null = iwr $url/enter -Method Post
        } | Invoke-Army -More @{ Count = 3 }

        Get-Row $result | Should -Be 'GET /ok/{id} 3 0', 'POST /enter 3 0'
    }

    It 'counts each retry' {
        $result = New-BtAction { $null = irm $url/busy -MaximumRetryCount 2 -SkipHttpErrorCheck } | Invoke-Army

        Get-Row $result | Should -Be 'GET /busy 3 3'
    }

    It 'counts the pages, redirects, statuses and faults of calls that PowerShell''s own cmdlet makes' {
        $result = New-BtAction {
            $null = irm $url/page -FollowRelLink
            iwr $url/enter -OutFile TestDrive:/saved
            iwr $url/missing -OutFile TestDrive:/saved -SkipHttpErrorCheck
            try { iwr $closedUrl/ok -OutFile TestDrive:/saved } catch { }
        } | Invoke-Army

        Get-Row $result |
            Should -Be 'GET /enter 1 0', 'GET /missing 1 1', 'GET /ok 1 1', 'GET /one 1 0', 'GET /page 1 0'
        $result.Errors.Message | Sort-Object | Should -Be 'Connection refused', 'HTTP 404 Not Found'
    }

    It 'counts the calls of an imported module, also after it has imported PowerShell''s own cmdlets' {
        Set-Content TestDrive:/Client.psm1 @'
function Get-Thing($Url) {
    Invoke-RestMethod $Url/one
    Import-Module Microsoft.PowerShell.Utility -Force -Global
    Invoke-RestMethod $Url/ok
    irm $Url/array
    Microsoft.PowerShell.Utility\Invoke-WebRequest $Url/text
}
'@
        Import-Module "$TestDrive/Client.psm1"
        try { $result = New-BtAction { $null = Get-Thing $url } | Invoke-Army } finally { Remove-Module Client }

        Get-Row $result | Should -Be 'GET /array 1 0', 'GET /ok 1 0', 'GET /one 1 0', 'GET /text 1 0'
    }

    It 'lets a function of the same name win, wherever it is defined' {
        function Invoke-RestMethod { 'outside' }

        $run = New-BtAction {
            function Invoke-WebRequest { 'inside' }
            $Context.Seen = (Invoke-RestMethod $url/ok), (irm $url/ok), (Invoke-WebRequest $url/ok), (iwr $url/ok)
        } | Invoke-BtTree

        $run.Context.Seen | Should -Be outside, outside, inside, inside
        $server.Requests.Count | Should -Be 0
    }

    It 'counts a request that a stop cuts short, and no catch block hides the stop: <Kind>' -ForEach @(
        @{ Kind = 'covered'; More = @{} }
        @{ Kind = 'not covered'; More = @{ PreserveAuthorizationOnRedirect = $true } }
    ) {
        $army = New-BtAction { try { irm $url/silent @More } catch { $Bot.Http.Get("$url/ok") } } |
            Start-BotArmy -Count 1 -Iterations 1
        Wait-Until { $server.Requests.Count }

        $result = $army | Stop-BotArmy -GracePeriod 0 -WarningAction Ignore 6> $null

        Get-Row $result | Should -Be 'GET /silent 1 1'
    }

    It 'adds a traceparent header when the run asks for one' {
        $result = New-BtAction { irm $url/ok } | Invoke-Army -More @{ TraceParent = $true }

        @($server.Requests)[0] | Should -Match "traceparent: 00-$($result.Traces[0].TraceId)-"
    }

    It 'masks <Secret>' -ForEach @(
        @{ Secret = 'a-secret-token'; Call = { irm $url/ok -Headers @{ Authorization = 'Bearer a-secret-token' } } }
        @{ Secret = 'a-secret-cookie'; Call = { irm $url/login -SessionVariable web } }
        @{ Secret = 'uncovered'; Call = { irm $url/ok -Headers @{ Authorization = 'Bearer uncovered' } -FL } }
        @{
            Secret = 'made-in-the-script'
            Call   = {
                $own = [pscredential]::new('ann', (ConvertTo-SecureString made-in-the-script -AsPlainText))
                irm $url/guarded -Credential $own -AllowUnencryptedAuthentication
            }
        }
    ) {
        $result = New-BtAction { $null = & $Call; throw "It was $Secret." } | Invoke-Army

        $result.Errors.Message | Should -BeLike 'It was `*`*`*.*'
    }
}

Describe 'The connections of the web cmdlets' {
    BeforeEach {
        $server.Requests.Clear()
        $before = $server.Connections
    }

    It 'are no more than the requests in flight, and carry no cookie from one bot to another' {
        $result = New-BtAction {
            $null = irm $url/login -SessionVariable web
            $null = irm $url/ok
        } | Invoke-Army -More @{ Count = 4; Iterations = 25 }

        $result.Requests.Count | Should -Be 200
        $server.Connections - $before | Should -BeLessThan 20
        @($server.Requests) -match 'Cookie' | Should -BeNullOrEmpty
    }

    It 'are each bot''s own when it has a credential' {
        $null = New-BtSequence {
            New-BtWait { $Bot.Id * 0.3 }
            New-BtAction { foreach ($n in 1..5) { irm $url/ok -Credential $credential -AllowUnencrypted } }
        } | Invoke-Army -More @{ Count = 3 }

        $server.Requests.Count | Should -Be 15
        $server.Connections - $before | Should -Be 3
    }

    It 'go through the proxy of the environment' {
        $run = Invoke-Pwsh {
            $module, $env:http_proxy, $target = $args
            $env:no_proxy = $env:NO_PROXY = ''
            Import-Module $module
            (New-BtAction { $Context.Reply = irm $target/ok } | Invoke-BtTree).Context.Reply.ok
        } $ModulePath, $url, $closedUrl

        $run.Output | Should -Be True
        @($server.Requests)[0] | Should -BeLike "GET $closedUrl/ok *"
    }
}

Describe 'The verdict on the web cmdlets' {
    BeforeAll {
        $handled = New-BtAction {
            try { irm $url/missing } catch { }
            try { irm $closedUrl/ok } catch { }
            $null = iwr $url/crash -SkipHttpErrorCheck
        }
    }

    It 'shows handled failures in their rows, and passes' {
        $result = $handled | Invoke-Army

        Get-Row $result | Should -Be 'GET /crash 1 1', 'GET /missing 1 1', 'GET /ok 1 1'
        $result.Passed | Should -BeTrue
    }

    It 'fails when the script does not handle the error' {
        $result = New-BtAction { irm $url/missing } | Invoke-Army

        $result.Passed | Should -BeFalse
        $result.Errors.Message -like '*404 (Not Found)*WebCmdlets.Tests.ps1*' | Should -HaveCount 1
    }

    It 'holds handled failures against a threshold that names their step' {
        ($handled | Invoke-Army -More @{ Threshold = 'GET /missing: failures < 1%' }).Thresholds.Actual | Should -Be 100
    }

    It 'leaves them out of a threshold that names no step, unless there are no other requests' {
        $mixed = New-BtSequence { $handled; New-BtRequest $url/one }

        ($mixed | Invoke-Army -More @{ Threshold = 'failures < 1%' }).Thresholds.Actual | Should -Be 0
        ($handled | Invoke-Army -More @{ Threshold = 'failures < 1%' }).Thresholds.Actual | Should -Be 100
    }

    It 'does not let their successes hide the failures of other requests' {
        $result = New-BtAction { 1..150 | ForEach-Object { irm $url/ok }; $Bot.Http.Get("$url/crash") } | Invoke-Army

        $result.Requests.Count | Should -Be 151
        $result.Passed | Should -BeFalse
    }

    It 'is the same for a result that was saved and opened' {
        New-BtSequence { $handled; New-BtRequest $url/one } | Invoke-Army | Export-BotResult TestDrive:/result.json

        $opened = Import-BotResult TestDrive:/result.json

        $opened | Assert-BotResult -Threshold 'p50 < 1h'
        $opened | Assert-BotResult -Threshold 'failures < 1%'
        { $opened | Assert-BotResult -Threshold 'GET /crash: failures < 1%' } | Should -Throw '*was 100%*'
    }
}
