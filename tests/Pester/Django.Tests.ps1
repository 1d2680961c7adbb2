BeforeDiscovery {
    $hasBrowser = (Get-Command chromium -ErrorAction Ignore) -and (Get-Command node -ErrorAction Ignore) -and
        (Test-Path "$PSScriptRoot/../node_modules/playwright-core")
    $hasDjango = (Test-Path /usr/lib/python3/dist-packages/django) -and (Get-Command openssl -ErrorAction Ignore)
}

Describe "Django's admin site" -Skip:(-not ($hasBrowser -and $hasDjango)) {
    BeforeAll {
        . "$PSScriptRoot/Support.ps1"
        $password = 'Tr0ub4dor&3'
        $django = Start-Peer /usr/bin/python3, "$PSScriptRoot/../Servers/django-site.py", $TestDrive, $password
        $url, $secureUrl = (Read-Peer $django) -split ' '

        function Invoke-Sql([string] $Statement) {
            $django.Process.StandardInput.WriteLine($Statement)
            Read-Peer $django | ConvertFrom-Json | ForEach-Object { $_ -join ' ' }
        }

        # Django's own record of what was added (1), changed (2) and deleted (3).
        function Get-Audit { Invoke-Sql 'select action_flag, count(*) from django_admin_log group by 1 order by 1' }

        function Invoke-Army([BotArmy.BtNode] $Tree, [string] $Password, [int] $Count = 20, [int] $Iterations = 1) {
            $run = @{ BaseUri = $secureUrl; SkipCertificateCheck = $true; SharedData = @{ Password = $Password } }
            $Tree | Start-BotArmy @run -Count $Count -Iterations $Iterations -Wait 6> $null
        }

        $recorder = Join-Path $RepositoryRoot tests Browser record-django.js
        $chromium = @(Get-Command chromium)[0].Source
        $run = Invoke-Program node, $recorder, $chromium, $url, $TestDrive, $password -TimeoutSeconds 300
        $run.ExitCode | Should -Be 0 -Because $run.Error
        Get-Audit | Should -Be '1 1', '2 1', '3 1'
        Import-BotHar "$TestDrive/edit.har" -AsScript -WarningAction Ignore | Set-Content "$TestDrive/edit.ps1"
        $deleting = Import-BotHar "$TestDrive/delete.har" -WarningAction Ignore
        $trees = @{
            'as recorded' = & "$TestDrive/edit.ps1"
            'by hand'     = New-BtSequence {
                New-BtNewSession
                New-BtRequest /admin/ -Assets
                New-BtForm @{ username = 'boss'; password = '{{Password}}' } -ExpectUri /admin/
                New-BtLink Users
                New-BtLink ann
                New-BtForm @{ last_name = '{{$fake.lastName}}' } -Button Save -ExpectText 'was changed successfully'
            }
        }
    }

    BeforeEach {
        Invoke-Sql 'delete from django_admin_log'
        Invoke-Sql "update auth_user set email = 'ann@example.com', first_name = 'Newer' where username = 'ann'"
    }

    AfterAll { Stop-Peer $django }

    Context 'A visit <_>' -ForEach 'as recorded', 'by hand' {
        BeforeAll { $tree = $trees[$_] }

        It 'passes with the right password, saves once for each bot, and undoes no edit of another' {
            $result = Invoke-Army $tree $password
            $result.Errors | Should -BeNullOrEmpty
            $result.Passed | Should -BeTrue
            Get-Audit | Should -Be '2 20'
            Invoke-Sql "select first_name from auth_user where username = 'ann'" | Should -Be Newer
        }

        It 'fails at the login with a wrong password' {
            $result = Invoke-Army $tree wrong
            $result.Passed | Should -BeFalse
            $result.Errors.Count | Should -Be 1
            $result.Errors[0].Count | Should -Be 20
            $result.Errors.Message | Should -BeLike "Expected to end at /admin/, ended at /admin/login/, 'Log in | *"
            Get-Audit | Should -BeNullOrEmpty
        }

        It 'fails at the save when Django refuses it' {
            Invoke-Sql "update auth_user set email = 'no address' where username = 'ann'"
            $result = Invoke-Army $tree $password
            $result.Passed | Should -BeFalse
            $result.Errors.Message | Should -BeLike 'Expected *Change user*'
            $result.Requests.Failed | Should -Be 20
            Get-Audit | Should -BeNullOrEmpty
        }
    }

    It 'is imported as forms and links, with no secret and no pattern' {
        $script = Get-Content "$TestDrive/edit.ps1" -Raw
        [regex]::Matches($script, 'New-Bt(Request|Form|Link)').Groups.Where{ $_.Name -eq '1' }.Value |
            Should -Be Request, Form, Link, Link, Form, Link
        $script | Should -Not -Match 'Tr0ub4dor|csrf|-Extract'
    }

    It "deletes the bot's own row, pass after pass with no logout, and never the one with the recorded id" {
        Invoke-Sql "insert into auth_group (id, name) values (1, 'Someone else')"
        (Invoke-Army $deleting $password -Count 1 -Iterations 2).Errors | Should -BeNullOrEmpty
        Get-Audit | Should -Be '1 2', '3 2'
        Invoke-Sql 'select name from auth_group' | Should -Be 'Someone else'
    }

    It 'counts as saved just what Django saved, when the bots compete for one name' {
        $steps = (Invoke-Army $deleting $password -Count 5).Steps
        $adding = $steps | Where-Object Name -EQ 'POST /admin/auth/group/add/'
        $adding.Count | Should -Be 5
        Get-Audit | Should -Be "1 $($adding.Succeeded)", "3 $($adding.Succeeded)"
    }
}
