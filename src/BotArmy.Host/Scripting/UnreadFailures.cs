using System.Xml.Linq;
using BotArmy.Core.Files;
using BotArmy.Engine.Armies;
using BotArmy.Reporting.Exports;

namespace BotArmy.Host.Scripting;

/// <summary>The armies that failed in a suite whose tests never looked at their results.</summary>
internal static class UnreadFailures
{
    /// <summary>Names them on standard error, and adds a failed case for each to Pester's JUnit file.</summary>
    /// <param name="junitPath">Empty if there is none.</param>
    /// <returns>Whether there are any.</returns>
    public static bool Report(string junitPath)
    {
        var unread = SessionArmies.Failed.Where(army => !army.Audience.HasReadFailure).ToList();
        unread.ForEach(army => Console.Error.WriteLine($"botarmy: {Describe(army)}"));
        if (unread.Count > 0 && File.Exists(junitPath))
        {
            var report = XDocument.Load(junitPath);
            var root = report.Root!;
            root.Add(SuiteOf(unread));
            foreach (var count in (string[])["tests", "failures"])
            {
                root.SetAttributeValue(count, ((int?)root.Attribute(count) ?? 0) + unread.Count);
            }

            AtomicFile.Write(junitPath, report.Save);
        }

        return unread.Count > 0;
    }

    private static string Describe(FailedArmy army) =>
        $"The army '{army.Name}' failed, and no test read its result. Pipe it to Assert-BotResult. {army.Reasons}";

    private static XElement SuiteOf(List<FailedArmy> unread) => new(
        "testsuite",
        new XAttribute("name", "Armies"),
        new XAttribute("tests", unread.Count),
        new XAttribute("failures", unread.Count),
        new XAttribute("errors", 0),
        unread.Select(army => new XElement(
            "testcase",
            new XAttribute("name", JUnitExport.XmlSafe(army.Name)),
            new XAttribute("classname", "Armies"),
            new XElement("failure", new XAttribute("message", JUnitExport.XmlSafe(Describe(army)))))));
}
