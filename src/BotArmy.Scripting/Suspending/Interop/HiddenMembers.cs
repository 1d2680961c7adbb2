using System.Linq.Expressions;
using System.Reflection;

namespace BotArmy.Scripting.Suspending.Interop;

/// <summary>
/// Makes delegates for members that PowerShell does not publish. An argument of a hidden type is passed as an object.
/// Each method throws if the member is gone, and <see cref="PowerShellSupport"/> then turns rewriting off.
/// </summary>
internal static class HiddenMembers
{
    private const BindingFlags Any =
        BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    /// <param name="name">The name after "System.Management.Automation.".</param>
    public static Type Type(string name) =>
        typeof(PSObject).Assembly.GetType("System.Management.Automation." + name, throwOnError: true)!;

    /// <param name="path">Fields, properties and methods without parameters, each of the one before.</param>
    public static Func<object, T> Getter<T>(Type owner, params string[] path)
    {
        var target = Expression.Parameter(typeof(object));
        var value = path.Aggregate((Expression)Expression.Convert(target, owner), Member);
        return Expression.Lambda<Func<object, T>>(Expression.Convert(value, typeof(T)), target).Compile();
    }

    public static Action<object, T> Setter<T>(Type owner, string name)
    {
        var target = Expression.Parameter(typeof(object));
        var value = Expression.Parameter(typeof(T));
        var member = Member(Expression.Convert(target, owner), name);
        var assignment = Expression.Assign(member, Expression.Convert(value, member.Type));
        return Expression.Lambda<Action<object, T>>(assignment, target, value).Compile();
    }

    /// <summary>The delegate takes the instance, if there is one, and then the method's parameters.</summary>
    public static TDelegate Method<TDelegate>(Type owner, string name, params Type[] parameters)
    {
        var method = owner.GetMethod(name, Any, parameters) ?? throw new MissingMethodException(owner.Name, name);
        return method.IsStatic
            ? Compile<TDelegate>(parameters, given => Expression.Call(method, given))
            : Compile<TDelegate>([owner, .. parameters], given => Expression.Call(given[0], method, given[1..]));
    }

    public static TDelegate Constructor<TDelegate>(Type owner, params Type[] parameters)
    {
        var constructor = owner.GetConstructor(Any, parameters) ?? throw new MissingMethodException(owner.Name, "new");
        return Compile<TDelegate>(parameters, given => Expression.New(constructor, given));
    }

    private static Expression Member(Expression owner, string name) =>
        owner.Type.GetMethod(name, Any, []) is { } method ? Expression.Call(owner, method)
        : owner.Type.GetField(name, Any) is { } field ? Expression.Field(owner, field)
        : Expression.Property(owner, name);

    private static TDelegate Compile<TDelegate>(Type[] types, Func<Expression[], Expression> call)
    {
        var signature = typeof(TDelegate).GetMethod("Invoke")!;
        var parameters = signature.GetParameters().Select(each => Expression.Parameter(each.ParameterType)).ToArray();
        var body = call([.. parameters.Zip(types, Expression.Convert)]);
        body = signature.ReturnType == typeof(void) ? body : Expression.Convert(body, signature.ReturnType);
        return Expression.Lambda<TDelegate>(body, parameters).Compile();
    }
}
