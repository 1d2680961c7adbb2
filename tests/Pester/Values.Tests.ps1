BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $url = "$($server.Uri)".TrimEnd('/')

    function Invoke-Steps([scriptblock] $Steps) {
        $run = New-BtSequence $Steps | Invoke-BtTree -BaseUri $url -Seed 1
        if (-not $run.Succeeded) { throw "$($run.Error) $($run.Trace.Message)" }
        $run
    }

    function Get-Body([scriptblock] $Steps) { (Invoke-Steps $Steps).Trace[-1].Response.Json.body }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'An extracted number' {
    It 'keeps the digits of <_> through a script, which can compute with it' -ForEach '10.50', '1.050e1', '10.5' {
        $number = $_
        $run = Invoke-Steps {
            New-BtRequest /echo -Body "[$number]" -Extract @{ Price = 'regex:\[(?<number>[\d.e]+)\]' }
            New-BtAction {
                $price = $Context.Price
                $Context.Twice = $price * 2
                $Context.Sent = (Invoke-BotRequest /echo -Json @{ price = $price }).Json.body
            }
        }

        $run.Context.Twice | Should -Be 21
        $run.Context.Sent | Should -BeExactly "{`"price`":$number}"
    }
}

Describe 'A feed in JSON' {
    BeforeAll {
        Set-Content $TestDrive/rows.csv 'qty,gift,code,price,sale,note', '3,true,007,10.50,"False",1 2'
        Set-Content $TestDrive/rows.json '[{"qty":3,"gift":true,"code":"3","price":10.50,"box":{"w":2,"tag":"2"}}]'
    }

    It 'gives numbers and booleans of a CSV file where the text has no quotes' {
        Get-Body {
            New-BtFeed $TestDrive/rows.csv
            New-BtRequest /echo -Json '[{{qty}},{{gift}},{{code}},{{price}},{{sale}},{{note}},"{{qty}}"]'
        } | Should -BeExactly '[3,true,"007",10.50,false,"1 2","3"]'
    }

    It 'leaves text from elsewhere as text, though a feed gave the same' {
        Get-Body {
            New-BtFeed $TestDrive/rows.csv
            @{ Given = '3' } | New-BtFeed
            New-BtRequest /echo -Body 'n=3' -Extract @{ qty = 'regex:n=(3)' }
            New-BtRequest /echo -Json '[{{qty}},{{Given}}]'
        } | Should -BeExactly '["3","3"]'
    }

    It 'keeps the cells of a CSV file as text in a table, where nothing asks for a number' {
        Get-Body { New-BtFeed $TestDrive/rows.csv -As Row; New-BtRequest /echo -Json @{ pin = '{{Row.qty}}' } } |
            Should -BeExactly '{"pin":"3"}'
    }

    It 'keeps the types of a JSON file, given <Kind>' -ForEach @(
        @{ Kind = 'text'; Json = '[{{qty}},{{gift}},{{code}},{{price}},{{box.w}},{{box.tag}}]' }
        @{ Kind = 'data'; Json = '{{qty}}', '{{gift}}', '{{code}}', '{{price}}', '{{box.w}}', '{{box.tag}}' }
    ) {
        Get-Body { New-BtFeed $TestDrive/rows.json; New-BtRequest /echo -Json $Json } |
            Should -BeExactly '[3,true,"3",10.50,2,"2"]'
    }

    It 'still shows scripts the text of <_>' -ForEach 'rows.csv', 'rows.json' {
        $file = "$TestDrive/$_"
        Get-Body { New-BtFeed $file; New-BtAction { Invoke-BotRequest /echo -Json @($Context.qty, $Context.gift) } } |
            Should -BeExactly '["3","true"]'
    }
}

Describe 'Built-in values and random:' {
    It 'leave the draws of the tree and of scripts as they were' {
        $plain, $drawing = foreach ($each in @('/echo', '$.method'), @('/echo?{{$guid}}', 'random:$.*')) {
            $run = Invoke-Steps {
                New-BtRequest $each[0] -Extract @{ Any = $each[1] }
                1..1000 | New-BtFeed -As Row -Order Random
                New-BtAction { $Context.Draw = Get-Random }
            }
            "$($run.Context.Row) $($run.Context.Draw)"
        }

        $drawing | Should -Be $plain
    }
}

Describe 'In a script' {
    It 'a table for a GET is a query, but $Bot.Http still sends data as JSON' {
        $run = Invoke-Steps {
            New-BtAction {
                $Context.Queries = (Invoke-BotRequest /echo -Method Get -Body @{ q = '{{a}}' }).Uri.Query,
                $Bot.Http.Send('GET', '/echo', @{ q = 'cats' }).Uri.Query
            }
        }

        $run.Context.Queries | Should -Be '?q=%7B%7Ba%7D%7D', ''
    }

    It 'a source of -Extract is filled' {
        $run = Invoke-Steps {
            New-BtAction { $Context.Part = 'method'; Invoke-BotRequest /echo -Extract @{ Got = '$.{{Part}}' } }
        }

        $run.Context.Got | Should -Be GET
    }

    It 'SetCookie goes by the bot''s Host header' {
        $run = Invoke-Steps {
            New-BtAction {
                $Bot.Http.Headers.Host = 'shop.test'
                $Bot.Http.SetCookie('/', 'n=1; Domain=shop.test')
                $Bot.Http.Get('/echo')
            }
        }

        $run.Trace[0].Response.Json.headers.Cookie | Should -Be 'n=1'
    }

    It 'GetCookie gives no expired cookie' {
        $run = Invoke-Steps {
            New-BtAction { $Bot.Http.SetCookie('/', 'long=1'); $Bot.Http.SetCookie('/', 'brief=1; Max-Age=1') }
            New-BtWait 1100ms
            New-BtAction { $Context.Got = "$($Bot.Http.GetCookie('long'))|$($Bot.Http.GetCookie('brief'))" }
        }

        $run.Context.Got | Should -Be '1|'
    }
}

Describe 'On a socket' {
    It 'a message takes built-in values, and -Extract is filled and gives a list' {
        $run = Invoke-Steps {
            'text' | New-BtFeed -As Member
            New-BtWebSocket /ws/chat
            New-BtSend '{"type":"say","text":"pass {{$iteration}}"}'
            New-BtReceive pass -Extract @{ Said = 'all:$.{{Member}}' }
        }

        , $run.Context.Said | Should -BeOfType ([object[]])
        $run.Context.Said | Should -Be 'pass 1'
    }
}

Describe 'A step with a missing name' {
    It 'fails a run with the threshold <_>' -ForEach 'It: errors == 0', '*: errors == 0', 'It: failures == 0' {
        $result = New-BtRequest '/echo?{{Who}}' -Name It |
            Start-BotArmy -Count 1 -Iterations 1 -BaseUri $url -Threshold $_ -Wait -WarningAction Ignore 6> $null

        $result.Passed | Should -BeFalse
    }

    It 'is not counted, and the bot dies under its name: <Kind>' -ForEach @(
        @{ Kind = 'request'; Steps = { New-BtRequest '/echo?{{Who}}' -Name It } }
        @{ Kind = 'extract'; Steps = { New-BtRequest /echo -Extract @{ Got = 'regex:{{Who}}|GET' } -Name It } }
        @{ Kind = 'socket'; Steps = { New-BtWebSocket '/ws/chat?{{Who}}' -Name It } }
        @{ Kind = 'stream'; Steps = { New-BtEventStream /events -Headers @{ A = '{{Who}}' } -Name It } }
        @{ Kind = 'send'; Steps = { New-BtWebSocket /ws/chat; New-BtSend '{{Who}}' -Name It } }
        @{ Kind = 'receive'; Steps = { New-BtWebSocket /ws/chat; New-BtReceive '{{Who}}|.' -Name It } }
    ) {
        $army = @{ Count = 1; Iterations = 1; BaseUri = $url; Wait = $true; WarningAction = 'Ignore' }

        $broken = New-BtSequence $Steps | Start-BotArmy @army 6> $null
        $sound = New-BtSequence { 'ann' | New-BtFeed -As Who; & $Steps } | Start-BotArmy @army 6> $null

        $broken.Passed | Should -BeFalse
        "$($broken.Errors)" | Should -BeLike 'It: {{Who}} has no value*'
        $broken.Steps.Where({ $_.Name -eq 'It' -and $_.Count -gt 0 }) | Should -BeNullOrEmpty
        $sound.Passed | Should -BeTrue
        $sound.Steps.Where({ $_.Name -eq 'It' })[0].Count | Should -Be 1
    }
}
