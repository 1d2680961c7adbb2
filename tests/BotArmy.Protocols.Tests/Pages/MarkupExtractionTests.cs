using System.Collections;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Extraction;
using static BotArmy.Protocols.Tests.Pages.LocalSite;

namespace BotArmy.Protocols.Tests.Pages;

public sealed class MarkupExtractionTests
{
    private const string Page = """
        <title>Shop</title><!-- <input name=csrf value=old> --><input value="a&amp;b" name=csrf><p @click=x id=3> Two
        <b>words</b><ul><li><a href="mailto:a@b">1</a><li><a>2</a><li data-name='O&#39;Neil "*" &amp; co'><a href=/3>3</a>
        """;

    private const string Soap = """
        <?xml version="1.0" encoding="utf-8"?>
        <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><Reply xmlns="http://tempuri.org/">
        <div n="3">O'Neil "*" &amp; co</div><a:Id xmlns:a="urn:a">1</a:Id><b:Id xmlns:b="urn:b">2</b:Id>
        </Reply></s:Body></s:Envelope>
        """;

    [Theory]
    [InlineData("css:input[name=csrf]@value", "a&b"), InlineData("css:input @value", "a&b")]
    [InlineData("css:#{{Three}}", "Two words"), InlineData("css:li:nth-child({{Three}})", "3")]
    [InlineData("css:a[href='mailto:a@b']", "1"), InlineData("css:[data-name='{{Name}}'] a@href", "/3")]
    [InlineData("all:css:a@href", "mailto:a@b,/3"), InlineData("xpath://li[2]/a", "2")]
    [InlineData("xpath://p", "Two words"), InlineData("xpath:count(//li)", "3")]
    public async Task A_page_is_read_as_a_browser_reads_it(string source, string expected) =>
        Assert.Equal(expected, await ExtractAsync(Page, "text/html", source));

    [Theory]
    [InlineData("xpath:/Envelope/Body/Reply/div/@n", "3"), InlineData("xpath://s:Body//b:Id", "2")]
    [InlineData("all:xpath://Id", "1,2"), InlineData("xpath://div/@n div 3 * 2", "2")]
    [InlineData("xpath://*[. = '{{Name}}' and @n = {{Three}}]/following-sibling::Id[1]/text()", "1")]
    [InlineData("xpath://Reply[div = {{Name}}]/*[last()]", "2")]
    public async Task Soap_is_read_without_declaring_its_namespaces(string source, string expected) =>
        Assert.Equal(expected, await ExtractAsync(Soap, "text/xml", source));

    [Theory]
    [InlineData(Page, "text/html", "css:h1", "nothing matches css:h1 (at /, 'Shop')")]
    [InlineData(Soap, "text/xml", "xpath:string(//Price)", "nothing matches xpath:string(//Price)")]
    [InlineData("{}", "application/json", "xpath://a", "the text is not XML")]
    [InlineData("<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>", "text/xml", "xpath:/a", "the text is not XML")]
    public async Task Finding_nothing_fails(string body, string type, string source, string reason) =>
        Assert.Equal($"Could not extract Value: {reason}", await ExtractAsync(body, type, source));

    [Theory]
    [InlineData("css:"), InlineData("css:a[@href"), InlineData("xpath://a["), InlineData("xpath:nope(1)")]
    public void A_bad_source_is_refused_at_once(string source) =>
        Assert.Contains("not", Assert.Throws<BotArmyException>(() => new Extractor("Value", source)).Message);

    private static async Task<string> ExtractAsync(string body, string type, string source)
    {
        using var site = Showing(body, type);
        var result =
            await site.RunAsync(new RequestNode(null, new("/") { Extract = new Hashtable { ["Value"] = source } }));
        return result.Trace[0].Message ?? UserValue.Text(result.Context["Value"]);
    }
}
