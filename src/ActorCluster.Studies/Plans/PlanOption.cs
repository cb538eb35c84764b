using System.Reflection;

namespace ActorCluster.Studies;

/// <summary>How an option is exempt from the strictest handling, which is what it gets with none of these.</summary>
[Flags]
public enum OptionTraits
{
    None = 0,

    /// <summary>It names or chooses a site's files, so it never leaves the site, and no protocol may set it.</summary>
    Local = 1,

    /// <summary>A protocol gives its default, and a site may choose otherwise.</summary>
    PerSite = 2,

    /// <summary>It does not change the matrix that a file is read into, so changing it reads no file again.</summary>
    AfterReading = 4,
}

/// <summary>One row of <see cref="PlanOptions"/>: an option, and the property of a plan that it sets.</summary>
/// <param name="Name">Such as <c>--costs</c>. Rows with the same name are one option that sets several properties.</param>
public sealed record PlanOption(string Name, PropertyInfo Property, OptionValue Value, string Help, OptionTraits Traits)
{
    public bool IsOfModel => Property.DeclaringType == typeof(ModelOptions);

    public object? ValueIn(Plan plan) => Property.GetValue(plan.Part(Property.DeclaringType!));

    /// <summary>The value as it would be typed, once for each time that the option is given.</summary>
    public string[] TextsIn(Plan plan)
    {
        string[] items = OptionText.ItemsOf(ValueIn(plan));
        return Value.IsRepeated || items.Length == 0 ? items : [string.Join(',', items)];
    }

    /// <summary>The value for a message.</summary>
    public string TextIn(Plan plan) => TextsIn(plan) is { Length: > 0 } texts ? string.Join(' ', texts) : "none";

    public bool IsSameIn(Plan one, Plan other) => TextsIn(one).SequenceEqual(TextsIn(other));

    public bool IsSetIn(Plan plan) => !IsSameIn(plan, Plan.Default);

    /// <summary>What gives this option its value on a command line.</summary>
    public IEnumerable<string> WordsIn(Plan plan)
    {
        if (Value.IsFlag)
        {
            return ValueIn(plan) is true ? [Name] : [];
        }

        return TextsIn(plan).SelectMany(text => new[] { Name, text });
    }
}
