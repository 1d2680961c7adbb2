# Importing a document of 1,000 operations, whose 200 schemas refer to each other. Each figure is from a fresh console.
Import-Module "$PSScriptRoot/Harness.psm1"

$resources = $Bench.Quick ? 4 : 200

function Format-Content([int] $Number) {
    "content: { application/json: { schema: { `$ref: '#/components/schemas/Thing$Number' } } }"
}

$nouns = 1..$resources | ForEach-Object { 'thing' + -join ([char[]] "$_" | ForEach-Object { [char] (49 + $_) }) }
$lines = @(
    'openapi: 3.0.3', "info: { title: Large, version: '1' }", 'paths:'
    foreach ($number in 1..$resources) {
        $content = Format-Content $number
        $answer = "responses: { '200': { description: It, $content }, '404': { description: None } }"
        "  /$($nouns[$number - 1])s:", "    get: { $answer }", "    post: { requestBody: { $content }, $answer }"
        "  /$($nouns[$number - 1])s/{id}:", "    get: { $answer }", "    delete: { $answer }"
        "    put: { requestBody: { $content }, $answer }"
    }
    'components:', '  schemas:'
    foreach ($number in 1..$resources) {
        "    Thing${number}:", '      properties:', '        id: { type: integer }'
        "        $($nouns[$number % $resources])Id: { type: integer }"
        1..15 | ForEach-Object { "        text${_}: { type: string, maxLength: 50, description: Some text }" }
        1..3 | ForEach-Object { "        next${_}: { `$ref: '#/components/schemas/Thing$(($number * $_) % $resources + 1)' }" }
    }
)

$measure = {
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $tree = Import-BotOpenApi $args[0]
    [ordered] @{ Seconds = $clock.Elapsed.TotalSeconds; Operations = @($tree.Children.Name -notlike '*(deleted)').Count }
}

$file = New-TemporaryFile
try {
    Set-Content -LiteralPath $file $lines
    Compare-Contender "Importing $(5 * $resources) operations in YAML" ([ordered] @{
            Import = { Measure-Script $measure $file.FullName -In Pwsh }
        }) @(
        @{ Of = 'Import: Seconds'; AtMost = 5 }
        @{ Of = 'Import: Operations'; AtLeast = 5 * $resources }
    )
}
finally { Remove-Item -LiteralPath $file }

exit (Complete-Benchmark)
