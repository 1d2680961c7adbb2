# On workers, a chain such as $r.Json.a[0] builds only a part of the JSON. In the session it runs as it was written.
BeforeDiscovery { $hasNginx = [bool] (Get-Command nginx, /usr/sbin/nginx -CommandType Application -ErrorAction Ignore) }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Import-Module (Join-Path $RepositoryRoot tests Tools Nginx.psm1)

    $random = [random]::new(15)
    function Pick { $args[$random.Next($args.Count)] }
    function New-Json([int] $Depth) {
        $count = $random.Next(1, 5)
        switch ($Depth ? $random.Next(4) : 0) {
            0 { Pick null true 7 10.50 '"text"' '"\ud83d\ude00"' 12345678901 }
            1 { '[' + ((1..$count).ForEach({ New-Json ($Depth - 1) }) -join ',') + ']' }
            default {
                $members = (1..$count).ForEach({ '"{0}":{1}' -f (Pick a a b B c Count), (New-Json ($Depth - 1)) })
                '{' + ($members -join ',') + '}'
            }
        }
    }
    function Show($Value) {
        $null -eq $Value ? 'null' : "$($Value.GetType().Name) $(ConvertTo-Json $Value -Depth 9 -Compress)"
    }

    $bodies = (1..40).ForEach({ New-Json 3 }) + '{"a":1,"b":' + '{"a":1,"b":"\ud83d"}' + '{"a":1} x' + '{"a":"é"}'
    0..($bodies.Count - 1) | ForEach-Object { Set-Content "$TestDrive/$_" $bodies[$_] }
    Set-Content "$TestDrive/list" '{"next":"abc","user":{"name":"ann"},"items":[{"id":1},{"id":2}]}'
    function Use-Files([scriptblock] $Script) { Use-Nginx $Script -Directives "location /f/ { alias $TestDrive/; }" }
}

Describe 'A chain of members after Json' -Skip:(-not $hasNginx) {
    It 'gives what the whole gives, in generated documents, with strict mode <Strict>' -ForEach @(
        @{ Strict = '-Off' }, @{ Strict = '-Version Latest' }
    ) {
        $lines = foreach ($number in 1..40) {
            $chain = (1..(Pick 1 2 2 3)).ForEach({ Pick .a .a .b .B .C .Count .Length .Values '[0]' '[1]' "['a']" })
            "try { Show (Invoke-BotRequest /f/`$file).Json$(-join $chain) } catch { `$_.Exception.Message }"
        }
        $text = "Set-StrictMode $Strict; `$Context.Seen = foreach (`$file in 0..43) { $($lines -join "`n") }"
        $action = New-BtAction ([scriptblock]::Create($text))

        Use-Files {
            param($url)
            $partly, $whole = $false, $true |
                ForEach-Object { $action | Invoke-BtTree -BaseUri $url -InSession:$_ 3> $null }

            ($whole.Context.Seen -match '^(Int|String|Decimal)').Count | Should -BeGreaterThan 100
            Compare-Object $partly.Context.Seen $whole.Context.Seen -SyncWindow 0 | Should -BeNullOrEmpty
        }
    }

    It 'builds no more than it must, and never loses a change' {
        Use-Files {
            param($url)
            $result = New-BtAction {
                function Test-Built { [bool] $r.GetType().GetField('json', 'Instance, NonPublic').GetValue($r) }
                $r = Invoke-BotRequest /f/list
                $Context.Read = $r.Json.next, $r.Json.items[1].ID, $r.Json.items.Count, (Test-Built)
                $r.Json.next = 'changed'
                $other = Invoke-BotRequest /f/list
                $user = $other.Json.user
                $user.name = 'bob'
                $Context.Changed = $r.Json.next, $other.Json.user.name, (Test-Built)
                $Context.Plain = @{ Json = @{ next = 5 } }.Json.next
            } | Assert-BtTree -BaseUri $url -PassThru

            $result.Context.Read | Should -Be abc, 2, 2, $false
            $result.Context.Changed | Should -Be changed, bob, $true
            $result.Context.Plain | Should -Be 5
        }
    }
}
