using BotArmy.Protocols.Http.Messages;
using Microsoft.Extensions.Time.Testing;

namespace BotArmy.Protocols.Tests.Http;

public sealed class CookieJarTests
{
    private static readonly Uri Login = new("https://www.shop.test/account/login");

    private readonly FakeTimeProvider time = new(new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.Zero));

    [Theory]
    [InlineData("""a={"b":1,"c":2}""", "https://www.shop.test:8443/account", true)]
    [InlineData("a=1", "https://www.shop.test/accounts", false)]
    [InlineData("a=1; Path=/", "https://www.shop.test/x", true)]
    [InlineData("a=1; Path=/", "https://m.www.shop.test/", false)]
    [InlineData("a=1; path=/; DOMAIN=.Shop.test", "https://api.shop.test/", true)]
    [InlineData("a=1; Path=/; Domain=shop.test", "https://myshop.test/", false)]
    [InlineData("a=1; Path=/; Domain=other.test", "https://other.test/", false)]
    [InlineData("a=1; Path=/; Domain=test", "https://other.test/", false)]
    [InlineData("a=1; Path=/; Secure", "http://www.shop.test/", false)]
    [InlineData("a=1; Path=/x; Path=", "https://www.shop.test/account", true)]
    [InlineData("a=1; Path=/x; Path=y", "https://www.shop.test/x", false)]
    [InlineData("a=1; Domain=.", "https://www.shop.test/account", true)]
    [InlineData("a=1; Domain=..shop.test", "https://www.shop.test/account", false)]
    [InlineData("a=1; Domain=shop.test; Domain=", "https://api.shop.test/account", true)]
    public void A_cookie_goes_where_a_browser_would_send_it(string cookie, string uri, bool goes)
    {
        var jar = new CookieJar(time);

        jar.Store(Login, cookie);

        Assert.Equal(goes ? cookie.Split(';')[0] : null, jar.HeaderFor(new Uri(uri)));
    }

    [Theory]
    [InlineData("Max-Age=0"), InlineData("Max-Age=59; Expires=Fri, 01 Jan 2100 00:00:00 GMT")]
    [InlineData("Expires=Thu, 01 Jan 1970 00:00:00 GMT"), InlineData("expires=Thu, 01-Jan-1970 00:00:01 GMT")]
    [InlineData("Expires=Sunday, 06-Nov-94 08:49:37 GMT"), InlineData("Expires=Sun Nov  6 08:49:37 1994")]
    [InlineData("Expires=Thu Jan 01 1970 00:00:00 GMT+0000 (UTC)"), InlineData("Expires=1 January 2029 0:0:0 EST")]
    [InlineData("Expires=\"Thu, 01 Jan 1970 00:00:00 +0100\""), InlineData("Expires=01-Jan-70 00:00:00")]
    [InlineData("Max-Age=-99999999999999999999"), InlineData("Max-Age=0; Max-Age=+99")]
    [InlineData("Expires=01 Jan 1970 00:00:00; Expires=never")]
    public void A_cookie_ends_when_it_expires(string attributes)
    {
        var jar = new CookieJar(time);
        jar.Store(Login, "a=1");

        jar.Store(Login, $"a=2; {attributes}");
        time.Advance(TimeSpan.FromMinutes(1));

        Assert.Null(jar.HeaderFor(Login));
    }

    [Theory]
    [InlineData("Expires=Sat, 01-Jan-50 00:00:00 GMT"), InlineData("Expires=01 Jan 1600 00:00:00")]
    [InlineData("Expires=30 Feb 1970 00:00:00"), InlineData("Expires=01 Jan 1970 24:00:00")]
    [InlineData("Expires=01 Jan 1970"), InlineData("Max-Age=0x"), InlineData("Max-Age=-")]
    [InlineData("Expires=01 Jan 1970 00:00:00; Max-Age=99999999999999999999")]
    public void A_cookie_stays_if_its_end_is_later_or_cannot_be_read(string attributes)
    {
        var jar = new CookieJar(time);

        jar.Store(Login, $"a=2; {attributes}");

        Assert.Equal("a=2", jar.HeaderFor(Login));
    }

    [Fact]
    public void A_given_cookie_overrules_the_jars_and_longer_paths_come_first()
    {
        var jar = new CookieJar(time);
        Array.ForEach(["a=1; Path=/", "b=2", "c=3", "no value"], cookie => jar.Store(Login, cookie));

        Assert.Equal("c=4; b=2; a=1", jar.HeaderFor(Login, "c=4"));
    }

    [Fact]
    public void A_full_jar_drops_its_oldest_cookie()
    {
        var jar = new CookieJar(time);

        Enumerable.Range(0, CookieJar.Capacity + 1).ToList().ForEach(number => jar.Store(Login, $"c{number}=1"));

        Assert.Equal((CookieJar.Capacity, "c1"), (jar.All.Count, jar.All[0].Name));
    }
}
