using System.Collections;
using System.Text;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Tests.Http;

public sealed class CharsetTests : IDisposable
{
    private const string Form = "application/x-www-form-urlencoded";

    private readonly TestBot bot = new(new HttpOptions { BaseUri = new Uri("http://localhost/") });

    [Theory]
    [InlineData("; charset=ISO-8859-1", "é č", "%E9%20%26%23269%3B"), InlineData("", "é", "%C3%A9")]
    [InlineData(";charset=\"Shift_JIS\";", "ソ", "%83%5C"), InlineData("; charset=utf-16", "é", "%C3%A9")]
    public void A_form_is_encoded_in_its_charset(string charset, string value, string sent)
    {
        bot.Bot.Context["V"] = value;
        var fields = new Hashtable { ["a"] = new[] { value, "{{V}}" } };

        Assert.Equal($"a={sent}&a={sent}", BytesOf(new("/") { Form = fields, ContentType = Form + charset }));
        Assert.Equal($"a={sent}", BytesOf(new("/") { Body = "a={{V}}", ContentType = Form + charset }));
    }

    [Fact]
    public void A_part_of_a_form_is_in_its_own_charset_or_else_in_the_forms()
    {
        var own = new Hashtable { ["Content"] = "é2", ["ContentType"] = "text/plain; charset=utf-8" };
        var fields = new Hashtable { ["a"] = "é1", ["b"] = own };

        var sent = BytesOf(new("/") { Form = fields, ContentType = "multipart/form-data; charset=ISO-8859-1" });

        Assert.Contains("\né1\r", sent);
        Assert.Contains("\nÃ©2\r", sent);
    }

    [Theory]
    [InlineData("text/xml", "é"), InlineData("text/xml; charset=utf-8", "Ã©")]
    public void Xml_is_sent_in_the_charset_that_it_declares(string type, string sent) => Assert.EndsWith(
        $"<a>{sent}</a>",
        BytesOf(new("/") { Body = "<?xml version='1.0' encoding='ISO-8859-1'?><a>é</a>", ContentType = type }));

    [Theory]
    [InlineData("text/html", "<meta charset=windows-1250>", "č"), InlineData(null, "<META CHARSET='l2'/>", "č")]
    [InlineData("text/html", "<meta content='text/html; charset=windows-1250' http-equiv=\"Content-Type\">", "č")]
    [InlineData("text/html", "<!-- <meta charset=koi8-r> --><meta charset=none><meta charset=latin1>", "è")]
    [InlineData("application/soap+xml", "<?xml version='1.0' encoding='ISO-8859-2'?>", "č")]
    [InlineData("text/html; charset=latin1", "<meta charset=windows-1250>", "è")]
    [InlineData("text/html", "<meta name=description content='charset=latin1'>", "\uFFFD")]
    [InlineData("text/html", "<meta charset=utf-16>", "\uFFFD")]
    [InlineData("application/json", "\"<meta charset=latin1>", "\uFFFD")]
    public void A_page_may_name_its_own_charset(string? type, string start, string expected) =>
        Assert.Equal(start + expected, Charsets.Decode([.. Encoding.ASCII.GetBytes(start), 0xE8], type));

    public void Dispose() => bot.Dispose();

    private string BytesOf(RequestSettings settings) =>
        Encoding.Latin1.GetString(bot.Expand(settings).Body);
}
