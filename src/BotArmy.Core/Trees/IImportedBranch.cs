namespace BotArmy.Core.Trees;

/// <summary>A branch that the cmdlet Import-Bot{Kind} makes from its settings, together with its children.</summary>
public interface IImportedBranch
{
    /// <summary>False after an edit, which the settings do not tell.</summary>
    bool IsAsImported { get; }
}
