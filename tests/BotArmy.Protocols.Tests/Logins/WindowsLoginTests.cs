using System.Runtime.InteropServices;
using System.Text;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Tests.Pages;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Negotiate;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace BotArmy.Protocols.Tests.Logins;

/// <summary>Against ASP.NET Core's Negotiate handler, with the accounts in a file that gss-ntlmssp reads.</summary>
public sealed class WindowsLoginTests : IDisposable
{
    private readonly string accounts = Path.GetTempFileName();
    private readonly List<string> users = [];
    private readonly LocalSite site;

    public WindowsLoginTests()
    {
        File.WriteAllText(accounts, "SHOP:bot0:pass-0\nSHOP:bot1:pass-1\nSHOP:bot2:pass-2\n");

        // .NET keeps a copy of the environment, which native libraries do not see.
        Assert.Equal(0, SetEnv("NTLM_USER_FILE\0"u8.ToArray(), Encoding.UTF8.GetBytes(accounts + '\0'), 1));
        site = new LocalSite(AnswerAsync, builder => builder.Services.AddLogging()
            .AddAuthentication(NegotiateDefaults.AuthenticationScheme)
            .AddNegotiate(options => options.Events = new() { OnAuthenticationFailed = Refuse }));
    }

    [NtlmFact]
    public async Task Each_bot_logs_in_once_on_a_connection_of_its_own_as_itself()
    {
        Use(new() { UserName = @"SHOP\bot{{Id}}", Password = "pass-{{Id}}", PerBot = true });
        site.Options = site.Options with { ShareConnections = true };
        var post = new RequestNode(null, new("/") { Body = "{{Id}}", ExpectText = [@"SHOP\bot{{Id}} sent {{Id}}"] });

        var result = await site.RunArmyAsync(3, 4, post);

        Assert.Empty(result.Errors);
        Assert.Equal((12, 12), (result.Requests.Count, users.Count));
        Assert.Equal(3, site.Seen.DistinctBy(visit => visit.Connection).Count());
        Assert.Equal(3, site.Seen.Count - users.Count);
    }

    [NtlmFact]
    public async Task Default_credentials_are_those_of_the_process()
    {
        Use(new() { UseDefaultCredentials = true });

        var result = await site.RunAsync(LocalSite.Get("/"));

        Assert.True(result.Succeeded, result.Error);
        Assert.Equal([@"SHOP\bot0"], users);
    }

    [NtlmFact]
    public async Task A_wrong_password_ends_the_run_before_it_can_lock_the_account()
    {
        Use(new() { UserName = @"SHOP\bot1", Password = "wrong" });

        var result = await site.RunArmyAsync(1, 1000, LocalSite.Get("/"));

        Assert.Equal(1, result.Requests.Count);
        Assert.StartsWith(@"-Login failed: HTTP 401 Unauthorized for 'SHOP\bot1'", result.Reasons[0]);
    }

    public void Dispose()
    {
        site.Dispose();
        File.Delete(accounts);
    }

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnv(byte[] name, byte[] value, int overwrite);

    private static Task Refuse(AuthenticationFailedContext context)
    {
        context.Response.StatusCode = 401;
        context.HandleResponse();
        return Task.CompletedTask;
    }

    private void Use(LoginSettings settings) =>
        site.Options = site.Options with { Login = LoginAccess.Create(settings) };

    private Task AnswerAsync(HttpContext context)
    {
        if (context.User.Identity is not { IsAuthenticated: true, Name: var name })
        {
            return context.ChallengeAsync();
        }

        lock (users)
        {
            users.Add(name);
        }

        return context.Response.WriteAsync($"{name} sent {context.Items["body"]}");
    }

    private sealed class NtlmFactAttribute : FactAttribute
    {
        public NtlmFactAttribute() =>
            Skip = File.Exists("/etc/gss/mech.d/mech.ntlmssp.conf")
                ? null
                : "The package gss-ntlmssp is not installed.";
    }
}
