# Each call is made at the console, by PowerShell's own cmdlet, and then by a bot. The server must receive the same
# bytes, and the script must get the same objects and errors.
BeforeDiscovery {
    $replies = -split 'object array one none null clash broken markup latin bom untyped xml feed text html bytes empty
        chunked gzip badgzip page badlink missing crash same enter nowhere nonsense cut
        deflate gzipmissing hints old unnamed foreign badchunk folded padded badname'
    $covered = @(
        foreach ($reply in $replies) {
            "Invoke-RestMethod `$url/$reply"
            "Invoke-WebRequest `$url/$reply"
        }

        # A time-out takes a call off our own client.
        foreach ($reply in -split 'gzip badgzip deflate gzipmissing cut folded padded') {
            "iwr `$url/$reply -TimeoutSec 99"
        }
        foreach ($status in 300, 301, 303, 307, 308) {
            "iwr `$url/$status#top -Method Post -Body a -Headers @{ Authorization = 'Bearer b' }"
            "irm `$url/$status -Method Put -Body a"
        }

        # The request
        { irm "$($server.Authority)/ok" -UseBasicParsing }
        { irm "$url/ok/a b/$accented`?q=$accented&r={{Id}}" }
        { irm $url/ok?a=1 -Body ([ordered] @{ b = 'x y'; c = 1, 2; d = $null }) }
        { irm $url/ok -Method post -Body ([ordered] @{ b = "$accented&"; c = 1.5 }) }
        { irm $url/ok -Method Post -Body "{`"a`":`"$accented`"}" -ContentType application/json }
        { irm $url/ok -Method Put -Body $accented -ContentType 'text/plain; charset=latin1' }
        { irm $url/ok -Method Patch -Body ([byte[]] (0, 255)) }
        { irm $url/ok -Method Post -Body ([xml] '<a>b</a>') }
        { irm $url/ok -Method Post -Body ([pscustomobject] @{ a = 1 }) }
        { irm $url/ok -Method Post -Body ([IO.MemoryStream]::new([byte[]] (1, 2))) }
        { irm $url/ok -Method Post -Form ([ordered] @{ a = 1, 2; file = Get-Item $file }) }
        { irm $url/ok -Method Post }
        { irm $url/ok -Method Delete }
        { irm $url/ok -ContentType application/json }
        { irm $url/ok -CustomMethod PURGE -Body a }
        { iwr $url/head -Method Head }
        { @{ a = 1 } | ConvertTo-Json | irm $url/ok -Method Post }
        { 'a', 'b' | irm $url/ok -Method Post }
        { irm $url/ok -Headers ([ordered] @{ Accept = 'a/b'; 'X-N' = 1; 'X-None' = $null; Host = 'other' }) }
        { irm $url/ok -Method Post -Body a -Headers ([ordered] @{ 'Content-Type' = 'a/b'; 'User-Agent' = 'Me' }) }
        { irm $url/ok -Headers @{ 'If-Match' = 'no quotes' } -SkipHeaderValidation }
        { irm $url/gzip -Headers @{ 'Accept-Encoding' = 'gzip' } -UserAgent Mine/1 -DisableKeepAlive }
        { irm $url/ok -HttpVersion 1.0 }
        { irm $url/ok -CustomMethod options -Headers ([ordered] @{ Cookie = 'a=1'; 'x-n' = 2; accept = 'a/b,c/d' }) }
        { irm $url/ok -Method Post -Body '' -DisableKeepAlive }
        { irm $url/ok -Headers @{ 'X-Name' = $accented } }
        { $own = @{ 'X-N' = 1 }; irm $url/ok -Headers $own; $own['X-N'] = 2; irm $url/ok -Headers $own }
        { irm $url/object | Add-Member -PassThru extra 1; irm $url/object }
        { $all = @{ uri = "$url/ok"; Method = 'Put'; Body = $null; Headers = $null; TimeoutSec = '99' }; irm @all }
        { $PSDefaultParameterValues = @{ 'Invoke-RestMethod:Headers' = @{ 'X-Default' = 1 } }; irm $url/ok }
        { Microsoft.PowerShell.Utility\Invoke-RestMethod $url/missing; irm $url/ok }

        # Statuses and variables
        { irm $url/missing -SkipHttpErrorCheck -StatusCodeVariable code -ResponseHeadersVariable head; $code; $head }
        { iwr $url/crash -SkipHttpErrorCheck }
        { $code = 0; try { irm $url/missing -StatusCodeVariable code } catch { $code } }
        { try { irm $url/missing -ErrorVariable faults } catch { $faults.Count; $faults[0].Message } }
        { try { irm $url/missing -ErrorAction SilentlyContinue } catch [Net.Http.HttpRequestException] { 'caught' } }
        { $null = irm $url/array -OutVariable kept -Verbose:$false; $kept }
        { irm $url/array | ForEach-Object { $_.Count } }
        { irm $url/feed | Select-Object -First 1 }
        { irm $url/busy -MaximumRetryCount 2 -Method Post -Body a }

        # Cookies and sessions
        { irm $url/login; irm $url/ok }
        { irm $url/login -SessionVariable web -Headers @{ 'X-Kept' = 1 }; irm $url/ok -WebSession $web; $web }
        { irm $url/login -SessionVariable web; iwr $url/enter -WebSession $web; irm $url/ok -WebSession $web }
        { irm $url/login -SessionVariable web; irm $url/ok -WebSession $web -Headers @{ Cookie = 'own=1' } }
        { try { irm $url/missing -SessionVariable web } catch { $web } }

        # Redirects
        { irm $url/loop }
        { irm $url/loop -MaximumRedirection 2 }
        { irm $url/enter -MaximumRedirection 0 }
        { iwr $url/enter -MaximumRedirection 0 -SkipHttpErrorCheck }
        { irm $secureUrl/down -SkipCertificateCheck }

        # Credentials, TLS and proxies
        { irm $url/guarded -Credential $credential -AllowUnencryptedAuthentication; irm $url/guarded }
        { irm $secureUrl/toguarded -Credential $credential -SkipCertificateCheck }
        { irm $url/guarded -Credential $credential -Authentication Basic -AllowUnencryptedAuthentication }
        { irm $url/guarded -Token $password -Authentication Bearer -AllowUnencryptedAuthentication }
        { irm $url/guarded -UseDefaultCredentials -AllowUnencryptedAuthentication }
        {
            $web = [Microsoft.PowerShell.Commands.WebRequestSession]::new()
            $web.Credentials = $credential.GetNetworkCredential()
            irm $url/guarded -WebSession $web
            irm $url/toguarded -WebSession $web
        }
        { irm $secureUrl/ok -SkipCertificateCheck; irm $secureUrl/ok }
        { irm $secureUrl/ok -SkipCertificateCheck -Certificate $server.Certificate; irm $secureUrl/ok -SkipCert }
        { irm $url/ok -NoProxy }

        # -Proxy is not used for an address that is written as a loopback one. 0.0.0.0 is this machine too.
        { irm "$($closedUrl.Replace('127.0.0.1', '0.0.0.0'))/ok" -Proxy $url -ProxyCredential $credential }
        { irm $closedUrl/ok -Proxy $url }
        {
            $web = [Microsoft.PowerShell.Commands.WebRequestSession] @{ Proxy = [Net.WebProxy]::new($url) }
            irm $closedUrl/ok -WebSession $web
        }

        # Faults of the network
        { irm $closedUrl/ok }
        { irm $url/drop -Method Post -Body a }
        { irm $url/drop -Method Post -Body a -TimeoutSec 99 }
        { iwr $url/silent -TimeoutSec 1 }
        { irm $url/pause -OperationTimeoutSeconds 1 }
    )
    $uncovered = @(
        { irm $url/page -FollowRelLink }
        { irm $url/text -OutFile "$file.out"; Get-Content "$file.out" }
        { irm $url/ok -Method Put -InFile $file }
        { iwr $url/missing -PreserveAuthorizationOnRedirect }
        { irm $url/toguarded -Headers @{ Authorization = 'Bearer b' } -PreserveAuthorizationOnRedirect }
        { irm $url/ok -Verbose 4>&1 | ForEach-Object { "$_" } }
        { irm $url/ok -Credential $credential }
        { irm $url/ok -Headers @{ 'If-Match' = 'no quotes' } }
        { irm $url/ok -Method Post -Body a -ContentType 'not a type' }
        { irm $url/ok -Method Post -Body a -Form @{ a = 1 } }
        { irm $url/ok -Method Fetch }
        { irm $url/ok -NoProxy -Proxy $url }
        { iwr $url/ok -StatusCodeVariable code }
        { irm $url/ok -SessionVariable a -WebSession ([Microsoft.PowerShell.Commands.WebRequestSession]::new()) }
        { irm "ftp://$($server.Authority)/ok" }
        { irm '' }
    )
    $calls = $covered + $uncovered | ForEach-Object { "$_".Trim() -replace '\s*\n\s*', '; ' }
    $cases = for ($index = 0; $index -lt $calls.Count; $index++) {
        @{ Call = $calls[$index]; Index = $index; IsCovered = $index -lt $covered.Count }
    }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/WebSupport.ps1"
    $file = "$TestDrive/upload.txt"
    Set-Content $file 'from a file' -NoNewline
    $ProgressPreference = 'SilentlyContinue'

    function Format-Exception($Fault) {
        for (; $Fault; $Fault = $Fault.InnerException) {
            "$($Fault.GetType()): $($Fault.Message)"

            # What lies below depends on what the connection was doing when it was cut.
            if ($Fault -is [TimeoutException]) { break }
        }
    }

    function Format-Message($Message) {
        if ($Message -is [Net.Http.HttpResponseMessage]) {
            "$($Message.StatusCode) $($Message.ReasonPhrase) $($Message.Headers) $($Message.Content.Headers)"
            $Message = $Message.RequestMessage
        }
        $Message -is [Net.Http.HttpRequestMessage] ? "$($Message.Method) $($Message.RequestUri)" : "$Message"
    }

    function Format-Value($Value) {
        if ($null -eq $Value) { return 'null' }
        $Value.GetType().FullName
        if ($Value -is [Management.Automation.ErrorRecord]) {
            $Value.FullyQualifiedErrorId, "$($Value.CategoryInfo.Category)", "$($Value.ErrorDetails)"
            "$($Value.CategoryInfo.Activity) at line $($Value.InvocationInfo.ScriptLineNumber)"
            Format-Exception $Value.Exception
            Format-Message $Value.TargetObject
            if ($Value.Exception.PSObject.Properties['Response']) { Format-Message $Value.Exception.Response }
        }
        elseif ($Value -is [Microsoft.PowerShell.Commands.WebResponseObject]) {
            Format-Message $Value.BaseResponse
            "$($Value.RawContentStream.Position) $($Value.RawContentStream.ToArray())"
            $Value | Select-Object * -ExcludeProperty BaseResponse, RawContentStream, Encoding | ConvertTo-Json -Depth 5
        }
        elseif ($Value -is [Microsoft.PowerShell.Commands.WebRequestSession]) {
            "$($Value.Cookies.GetAllCookies() | Sort-Object Name) $($Value.Headers.Keys) $($Value.UserAgent)"
        }
        elseif ($Value -is [xml.xmlnode]) { $Value.OuterXml }
        elseif ($Value -is [array]) { foreach ($item in $Value) { Format-Value $item } }
        elseif ($Value -is [Management.Automation.PSCustomObject]) {
            foreach ($property in $Value.PSObject.Properties) { $property.Name; Format-Value $property.Value }
        }
        else { ConvertTo-Json $Value -Compress }
    }

    # All that a script can see of a call, and all that the server received, as text.
    function Get-Observation([string] $Call) {
        # A bot gets only the variables that its code names.
        $null = $url, $secureUrl, $closedUrl, $credential, $password, $accented, $file
        $ErrorActionPreference = 'Continue'
        $server.Requests.Clear()
        $seen = [Collections.Generic.List[object]]::new()
        try { & ([scriptblock]::Create($Call)) 2>&1 | ForEach-Object { $seen.Add($_) } }
        catch { $seen.AddRange(@('thrown', $_)) }

        # On a busy machine, a request may time out before it arrives.
        $received = @($server.Requests) -notlike 'GET /silent *'
        $lines = @(foreach ($value in $seen) { Format-Value $value }) + $received
        $lines -join "`n" -replace '[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}', 'boundary'
    }
}

AfterAll { $server.Dispose() }

Describe 'A web cmdlet in a bot does as at the console' -ForEach @{ Calls = $calls } {
    # One bot makes every call, since starting a run takes far longer than a call.
    BeforeAll {
        $seenByBot = [Collections.Generic.List[string]]::new()
        $run = New-BtAction { $seenByBot.Add((Get-Observation $Calls[$seenByBot.Count])) } |
            Invoke-BtTree -Iterations $Calls.Count
        $run.Error | Should -BeNullOrEmpty
    }

    It '<Call>' -ForEach $cases {
        $seenByBot[$Index] | Should -BeExactly (Get-Observation $Call)

        # Only a request that is sent without PowerShell's own cmdlet leaves its response in the trace.
        $null -ne $run.Trace[$Index].Response | Should -Be $IsCovered
    }
}

# A time-out takes a call off our own client.
Describe 'A web cmdlet in a bot is stricter than at the console, with -TimeoutSec <_>' -ForEach 0, 99 {
    BeforeAll { $limit = $_ }

    It 'for <Path>' -ForEach @(
        @{ Path = 'cutgzip'; Cause = 'Invalid response: the compressed body is cut short' }
        @{ Path = 'lengths'; Cause = 'Invalid response: not well-formed HTTP' }
        @{ Path = 'switch'; Cause = 'Invalid response: a switch of protocols that was not asked for' }
    ) {
        $run = New-BtAction { try { irm $url/$Path -TimeoutSec $limit } catch { $Context.Threw = $true } } |
            Invoke-BtTree

        $run.Context.Threw | Should -BeTrue
        $run.Trace[0].Response.Error | Should -Be $Cause
    }

    It 'and undoes every encoding' {
        $run = New-BtAction { $Context.Text = irm $url/layered -TimeoutSec $limit } | Invoke-BtTree

        $run.Context.Text | Should -Be 'some text'
    }

    It 'and sends a request again only once, by a safe method, on a connection that was used before' {
        $server.Requests.Clear()
        $result = New-BtAction {
            foreach ($method in 'Get', 'Delete') {
                $null = irm $url/ok -TimeoutSec $limit
                1..2 | ForEach-Object { try { irm $url/drop -Method $method -TimeoutSec $limit } catch { } }
            }
        } | Start-BotArmy -Count 1 -Iterations 1 -Wait

        @($server.Requests -like 'GET /drop *').Count | Should -Be 3
        @($server.Requests -like 'DELETE /drop *').Count | Should -Be 2
        ($result.Steps | Where-Object Name -EQ 'GET /drop').Count | Should -Be 2
    }
}
