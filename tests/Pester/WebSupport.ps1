# Dot-source this in BeforeAll, after Support.ps1. It starts $server, a CannedServer with the replies below, at $url.
if (-not ('CannedServer' -as [type])) { Add-Type -Path "$PSScriptRoot/../Servers/CannedServer.cs" }

function New-Reply([string] $Status = '200 OK', [string] $Type, $Body = '', [string[]] $Header = @()) {
    $bytes = $Body -is [string] ? [Text.Encoding]::UTF8.GetBytes($Body) : [byte[]] $Body
    $lines = @("HTTP/1.1 $Status"; if ($Type) { "Content-Type: $Type" }; $Header; "Content-Length: $($bytes.Length)")
    ($lines -join "`r`n") + "`r`n`r`n" + [Text.Encoding]::Latin1.GetString($bytes)
}

# gzip ends in a NUL, which the server would take for its sign to close. So that sign follows.
function New-GzipReply([string] $Status) {
    (New-Reply $Status $json (Compress-Text '{"a":1}') 'Content-Encoding: gzip', 'Connection: close') + "`0"
}

function Compress-Text([string] $Text) {
    $packed = [IO.MemoryStream]::new()
    $gzip = [IO.Compression.GZipStream]::new($packed, [IO.Compression.CompressionMode]::Compress)
    $gzip.Write([Text.Encoding]::UTF8.GetBytes($Text))
    $gzip.Dispose()
    $packed.ToArray()
}

$json = 'application/json'
$accented = "caf$([char] 0xe9)"
$replies = @{
    ok                   = New-Reply -Type $json -Body '{"ok":true}'
    object               = New-Reply -Type $json -Body (
        '{"n":1,"big":12345678901234567890,"x":1.5,"at":"2020-01-02T03:04:05Z","list":[1,{"a":null}],' +
        "`"text`":`"$accented`"}")
    array                = New-Reply -Type "$json; charset=utf-8" -Body '[{"id":1},{"id":2}]'
    one                  = New-Reply -Type $json -Body '[1]'
    none                 = New-Reply -Type $json -Body '[]'
    null                 = New-Reply -Type $json -Body 'null'
    clash                = New-Reply -Type $json -Body '{"a":1,"A":2}'
    broken               = New-Reply -Type $json -Body '{"a":'
    markup               = New-Reply -Type $json -Body "{`"a`":`"<meta charset=latin1>$accented`"}"
    latin                = New-Reply -Type "$json; charset=latin1" -Body (
        [Text.Encoding]::Latin1.GetBytes("[`"$accented`"]"))
    bom                  = New-Reply -Type $json -Body (0xef, 0xbb, 0xbf, 0x5b, 0x31, 0x5d)
    untyped              = New-Reply -Body '{"a":1}'
    xml                  = New-Reply -Type application/xml -Body '<a b="1"> <c>d</c></a>'
    feed                 = New-Reply -Type application/rss+xml -Body (
        '<rss><channel><item><title>A</title></item><item><title>B</title></item></channel></rss>')
    text                 = New-Reply -Type text/plain -Body $accented -Header 'X-Twice: a', 'X-Twice: b'
    html                 = New-Reply -Type text/html -Body '<p><a href="/x">X</a><img src="y"><input name="z"><br>'
    bytes                = New-Reply -Type image/png -Body (0, 1, 254, 255)
    empty                = "HTTP/1.1 204 No Content`r`n`r`n"
    head                 = "HTTP/1.1 200 OK`r`nContent-Type: text/plain`r`nContent-Length: 5000`r`n`r`n"
    chunked              = "HTTP/1.1 200 OK`r`nContent-Type: $json`r`nTransfer-Encoding: chunked`r`n`r`n" +
        "2`r`n[1`r`n1`r`n]`r`n0`r`n`r`n"
    gzip                 = New-GzipReply '200 OK'
    badgzip              = New-Reply -Type $json -Body 'not gzip at all' -Header 'Content-Encoding: gzip'
    page                 = New-Reply -Type $json -Body '[0]' -Header 'Link: </one>; rel="next"'
    badlink              = New-Reply -Type $json -Body '[0]' -Header 'Link: <http://[>; rel="next"'
    missing              = New-Reply '404 Not Found' $json '{"error":"gone"}' 'X-Why: none'
    crash                = New-Reply '500 Oops' text/html "<h1>$accented</h1>"
    busy                 = New-Reply '429 Too Many Requests' -Header 'Retry-After: 0'
    same                 = "HTTP/1.1 304 Not Modified`r`n`r`n"
    login                = New-Reply -Type $json -Body '{}' -Header (
        'Set-Cookie: sid=a-secret-cookie; Path=/', 'Set-Cookie: far=1; Path=/far', 'Set-Cookie: x=1; Domain=a.test')
    enter                = New-Reply '302 Found' -Header 'Location: /ok', 'Set-Cookie: hop=1; Path=/'
    loop                 = New-Reply '302 Found' -Header 'Location: /loop'
    nowhere              = New-Reply '302 Found'
    down                 = New-Reply '302 Found' -Header 'Location: http://{authority}/ok'
    toguarded            = New-Reply '302 Found' -Header 'Location: /guarded'
    guarded              = New-Reply '401 Unauthorized' -Header 'WWW-Authenticate: Basic realm="r"'
    'guarded authorized' = New-Reply -Type $json -Body '{"in":true}'
    nonsense             = "What?`r`n`r`n`0"
    cut                  = "HTTP/1.1 200 OK`r`nContent-Type: text/plain`r`nContent-Length: 9`r`n`r`nabc`0"
    pause                = "HTTP/1.1 200 OK`r`nContent-Type: text/plain`r`nContent-Length: 9`r`n`r`nabc"
    silent               = ''
    drop                 = "`0"
    deflate              = New-Reply -Type $json -Header 'Content-Encoding: deflate' -Body (
        (Compress-Text '{"a":1}' | Select-Object -Skip 10 | Select-Object -SkipLast 8) + 1)
    gzipmissing          = New-GzipReply '404 Not Found'
    hints                = "HTTP/1.1 103 Early Hints`r`nLink: </a>`r`n`r`n" + (New-Reply -Type $json -Body '[2]')
    old                  = "HTTP/1.0 200 Fine`r`ncontent-type: $json`r`n`r`n[3]`0"
    unnamed              = New-Reply '200' $json '[4]'
    foreign              = New-Reply -Type text/plain -Header "X-Name: $accented", 'X-Empty:'
    badchunk             = "HTTP/1.1 200 OK`r`nTransfer-Encoding: chunked`r`n`r`nzz`r`n`0"
    folded               = New-Reply -Type "$json;`r`n charset=utf-8" -Body '[5]' -Header "X-Long: a`r`n b`r`n`tc"
    padded               = "HTTP/1.1 200 OK`r`nContent-Type : $json`r`nContent-Length : 3`r`n`r`n[6]`0"
    badname              = (New-Reply -Type $json -Body '[7]' -Header 'Two words: a') + "`0"
    cutgzip              = New-Reply -Type text/plain -Header 'Content-Encoding: gzip' -Body (
        Compress-Text 'some text' | Select-Object -SkipLast 3)
    lengths              = (New-Reply -Type text/plain -Body ab -Header 'Content-Length: 1') + "`0"
    switch               = "HTTP/1.1 101 Switching`r`n`r`n`0"
    layered              = New-Reply -Type text/plain -Header 'Content-Encoding: gzip, identity' -Body (
        (Compress-Text 'some text') + 1)
}
foreach ($status in 300, 301, 303, 307, 308) {
    $replies["$status"] = New-Reply "$status Elsewhere" -Header 'Location: ok?moved'
}

$server = [CannedServer]::new($replies)
$url = "http://$($server.Authority)"
$secureUrl = "https://$($server.Authority)"
$closedUrl = "http://$($server.ClosedAuthority)"
$password = ConvertTo-SecureString 'a-secret-password' -AsPlainText
$credential = [pscredential]::new('ann', $password)
