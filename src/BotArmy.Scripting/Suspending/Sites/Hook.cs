using System.Dynamic;
using System.Linq.Expressions;
using BotArmy.Scripting.Suspending.Frames;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>Compiled code that stands as a constant in a rewritten script, which calls it as hook.Run(value).</summary>
/// <remarks>
/// It binds that call itself. PowerShell's own binding would unwrap the value, wrap any exception and log the call.
/// </remarks>
internal sealed class Hook(Func<ScriptExecution, object?, object?> run) : IDynamicMetaObjectProvider
{
    public object? Run(object? value) => run(ScriptExecution.Current!, value);

    public DynamicMetaObject GetMetaObject(Expression parameter) => new Binding(parameter, this);

    private sealed class Binding(Expression parameter, Hook hook)
        : DynamicMetaObject(parameter, BindingRestrictions.Empty, hook)
    {
        public override DynamicMetaObject BindInvokeMember(InvokeMemberBinder binder, DynamicMetaObject[] args) => new(
            Expression.Call(
                Expression.Convert(Expression, typeof(Hook)),
                typeof(Hook).GetMethod(nameof(Run))!,
                args is [var value] ? Expression.Convert(value.Expression, typeof(object)) : Expression.Constant(null)),
            BindingRestrictions.GetTypeRestriction(Expression, typeof(Hook)));
    }
}
