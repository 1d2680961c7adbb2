# Models a shop's pages as a graph and its catalogue as a hierarchy, asks them questions, and saves them.
Import-Module (Join-Path $PSScriptRoot .. artifacts module BotArmy BotArmy.psd1)

# The weight of a link is the time that it takes, in milliseconds.
$site = @'
From,To,Weight,label
home,search,120,Search
home,item,900,Featured
search,item,200,Open
item,search,80,Back
item,cart,150,Add
cart,paid,600,Pay
'@ | ConvertFrom-Csv | New-BotGraph

'The quickest way to pay:'
Find-BotPath $site home paid | Out-Host

"A visitor can go round in circles: $($site.FindCycle())"
"Pages that can be reached by quick links: $($site.FilterEdges({ $_.Weight -lt 500 }).Walk('home') -join ', ')"
Export-BotGraph $site -Format Mermaid

$catalogue = New-BotHierarchy @{
    Name     = 'Catalogue'
    Children = @{ Id = 'books'; Children = @{ Id = 'poems'; Data = 4 } }, @{ Id = 'music'; Data = 9 }
}
$null = $catalogue['books'].CreateChild('novels', 0, 12)
$catalogue | Show-BotHierarchy -Label { $_.HasData ? "$_ ($($_.Data) in stock)" : "$_" }

# Gephi, yEd and NetworkX open the first file.
Export-BotGraph $site ./site.graphml
Export-BotHierarchy $catalogue ./catalogue.json
