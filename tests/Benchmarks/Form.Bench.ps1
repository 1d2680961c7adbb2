# Requests a second from one core, where each pass gets a page of 50 KB and submits a form on it.
Import-Module "$PSScriptRoot/Harness.psm1"

$load = {
    param([string] $Uri)

    $tree = New-BtSequence { New-BtRequest /form.html; New-BtForm @{ note = 'Hello' } }
    $run = @{ Count = $Bench.Connections; Duration = $Bench.Duration; BaseUri = $Uri }
    Get-SettledRate ($tree | Start-BotArmy @run -Wait 3> $null 6> $null)
}

$menu = 1..40 | ForEach-Object { "<li class=`"item`"><a href=`"/section/$_`">Section $_</a></li>" }
$rows = 1..205 | ForEach-Object {
    "<tr class=`"row`"><td><a href=`"/albums/$_`">Album number $_</a></td><td>Beach &amp; summer, by user $_</td>"
    "<td class=`"price`"><span title=`"With tax`">$_.50</span></td><td><img src=`"/covers/$_.jpg`" alt=`"Cover`"></td></tr>"
}
$fields = 1..15 | ForEach-Object {
    "<p><label for=`"f$_`">Field $_</label> <input id=`"f$_`" name=`"field$_`" value=`"Value $_`"></p>"
}
$page = @"
<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Order</title>
<script>$('window.shop = window.shop || { items: [] }; ' * 50)</script></head><body>
<nav><ul>$menu</ul><form action="/find"><input name="q"></form></nav>
<main><table>$rows</table>
<form method="post" action="/order"><input type="hidden" name="csrf" value="token">$fields
<select name="size">$(1..20 | ForEach-Object { "<option value=`"$_`">Size $_</option>" })</select>
<textarea name="note"></textarea><button>Send</button></form></main><footer>A shop</footer></body></html>
"@

Use-Target -Directives 'location = /form.html { root .; types { } default_type text/html; }' {
    param([string] $Uri, [string] $Folder)

    Set-Content -LiteralPath "$Folder/form.html" $page
    Compare-Contender "A page of $($page.Length) bytes and its form, in requests a second" -Contender ([ordered] @{
            'New-BtForm'             = { Measure-Script $load $Uri }
            'Locust, Beautiful Soup' = { Measure-Locust $Uri SoupClerk }
            'Locust, lxml'           = { Measure-Locust $Uri Clerk }
        }) -Goal @(
        @{ Of = 'New-BtForm'; To = 'Locust, Beautiful Soup'; AtLeast = 3 }
        @{ Of = 'New-BtForm'; To = 'Locust, lxml'; AtLeast = 3 }
    )
}

exit (Complete-Benchmark)
