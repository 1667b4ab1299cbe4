using System.Globalization;
using System.Reflection;
using System.Text;

namespace EcgReservoir.Models;

/// <summary>One property of an options record (int, double, bool or enum), as text under a kebab-case name.</summary>
public sealed class OptionField
{
    private readonly PropertyInfo _property;
    private readonly LimitsAttribute? _limits;

    internal OptionField(PropertyInfo property)
    {
        _property = property;
        _limits = property.GetCustomAttribute<LimitsAttribute>();
        Name = ToKebabCase(property.Name);
    }

    /// <summary>The name in model files and on the command line, such as "input-gain".</summary>
    public string Name { get; }

    /// <summary>The property's type.</summary>
    public Type Type => _property.PropertyType;

    /// <summary>Whether it can be changed in a trained model, as a threshold can.</summary>
    public bool IsAdjustable => _property.IsDefined(typeof(AdjustableAttribute));

    internal string PropertyName => _property.Name;

    /// <summary>The valid values in words, such as "a whole number from 1 to 4000".</summary>
    public string Choices
    {
        get
        {
            if (Type == typeof(bool))
            {
                return "true or false";
            }

            if (Type.IsEnum)
            {
                return "one of " + string.Join(", ", Enum.GetNames(Type).Select(ToKebabCase));
            }

            string number = Type == typeof(int) ? "a whole number" : "a number";
            return _limits is null ? number : string.Create(CultureInfo.InvariantCulture, $"{number} from {_limits.Min} to {_limits.Max}");
        }
    }

    /// <summary>Whether two spellings name the same thing: "input-gain", "input_gain" and "InputGain" all do.</summary>
    internal static bool SameName(string left, string right) =>
        string.Equals(WithoutSeparators(left), WithoutSeparators(right), StringComparison.OrdinalIgnoreCase);

    /// <summary>Its value in <paramref name="options"/>, as text that does not depend on the culture.</summary>
    public string Format(DetectorOptions options) => _property.GetValue(options) switch
    {
        bool flag => flag ? "true" : "false",
        Enum choice => ToKebabCase(choice.ToString()),
        var number => Convert.ToString(number, CultureInfo.InvariantCulture)!,
    };

    /// <summary>Writes into <paramref name="copy"/>, which nobody else may hold yet.</summary>
    internal void Assign(DetectorOptions copy, string text)
    {
        _property.SetValue(copy, Parse(text.Trim()) ?? throw Refusal(Name, text));
        Validate(copy, Name);
    }

    internal void Validate(DetectorOptions options, string name)
    {
        bool valid = _property.GetValue(options) switch
        {
            int whole => IsWithinLimits(whole),
            double number => double.IsFinite(number) && IsWithinLimits(number),
            Enum choice => Enum.IsDefined(Type, choice),
            _ => true,
        };
        if (!valid)
        {
            throw Refusal(name, Format(options));
        }
    }

    private static string WithoutSeparators(string name) => name.Replace("-", "").Replace("_", "");

    private static string ToKebabCase(string name)
    {
        var text = new StringBuilder();
        foreach (char letter in name)
        {
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return text.ToString();
    }

    private object? Parse(string text)
    {
        if (Type == typeof(int))
        {
            return int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int whole) ? whole : null;
        }

        if (Type == typeof(double))
        {
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;
        }

        if (Type == typeof(bool))
        {
            return bool.TryParse(text, out bool flag) ? flag : null;
        }

        return Array.Find(Enum.GetNames(Type), name => SameName(name, text)) is { } choice ? Enum.Parse(Type, choice) : null;
    }

    private bool IsWithinLimits(double value) => _limits is null || (value >= _limits.Min && value <= _limits.Max);

    private ArgumentException Refusal(string name, string text) => new($"The option '{name}' must be {Choices}, not '{text}'.");
}
