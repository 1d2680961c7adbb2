using System.Management.Automation;
using BotArmy;
using BotArmy.Plugins;

namespace LineProtocol;

/// <summary>New-BtLine localhost 7000 'GET {{User}}' -Expect OK</summary>
[Cmdlet(VerbsCommon.New, "BtLine")]
[OutputType(typeof(BtNode))]
public sealed class NewBtLineCommand : NodeCommand
{
    [Parameter(Mandatory = true, Position = 0)]
    public string HostName { get; set; } = "";

    [Parameter(Mandatory = true, Position = 1)]
    [ValidateRange(1, ushort.MaxValue)]
    public int Port { get; set; }

    [Parameter(Mandatory = true, Position = 2)]
    public string Line { get; set; } = "";

    /// <summary>What the reply must start with.</summary>
    [Parameter]
    public string Expect { get; set; } = "";

    protected override BtNode Create() => new LineNode(Name, new(HostName, Port), new Template(Line), Expect);
}
