namespace BotArmy.Scripting.InSession;

/// <summary>
/// Where PowerShell looks up a $using: expression, as it does in a job. The key is the expression's text in Base64,
/// members and indexes included. The value comes from the plain variable that was captured in its place.
/// </summary>
internal sealed partial class UsingValues : Hashtable
{
    public override object? this[object key]
    {
        get
        {
            var text = Encoding.Unicode.GetString(Convert.FromBase64String((string)key));
            var plain = Variable().Replace(text, name => "$" + name.Value[1..].Replace(':', '_'));
            var read = ScriptBlock.Create($"[System.Diagnostics.DebuggerHidden()] param() @{{ Value = {plain} }}");
            return ((Hashtable)read.Invoke()[0].BaseObject)["Value"];
        }
    }

    public override bool Contains(object key) => key is string;

    [GeneratedRegex(@"^[$@](\{[^}]*\}|[\w:?]+)")]
    private static partial Regex Variable();
}
