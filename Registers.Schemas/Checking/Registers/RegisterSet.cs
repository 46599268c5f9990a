using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>The checked registers, for the settings that refer to them. A reference to a faulty one adds no second error.</summary>
internal sealed class RegisterSet(Reporter reporter, Mapping? section)
{
    private readonly Dictionary<string, (RegisterModel Model, Section Section)> _byKey = [];

    private readonly Dictionary<string, int> _indexes = [];
    private int _elements;

    public List<RegisterModel> Models { get; } = [];

    public void Add(RegisterModel model, Section definition)
    {
        Models.Add(model);
        _indexes.Add(model.Key, _elements);
        _elements += model.Elements;
        _byKey.Add(model.Key, (model, definition));
    }

    /// <summary>The index of a register's first element in the runtime's map.</summary>
    public int IndexOf(RegisterModel register) => _indexes[register.Key];

    public Section SectionOf(RegisterModel register) => _byKey[register.Key].Section;

    /// <summary>Finds any register, for its address.</summary>
    public RegisterModel? FindAny(Node? reference, string what) =>
        reporter.Text(reference, what) is { } key ? FindAny(key, reference!) : null;

    /// <summary>Finds a register that has a value: no port, and none over 64 bits.</summary>
    public RegisterModel? Find(Node? reference, string what) => reporter.Text(reference, what) is { } key ? Find(key, reference!) : null;

    /// <summary>Resolves <c>REGISTER</c> or <c>REGISTER.FIELD</c>, neither of which may be an array.</summary>
    public BitsModel? FindBits(Node reference, string what)
    {
        (RegisterModel? register, FieldModel? field) =
            reference is Scalar name && name.Text.Contains('.') && !Has(name.Text)
                ? FindField(reference, what) ?? default
                : (Find(reference, what), null);
        if (register?.Count > 0 || field?.Count > 0)
        {
            reporter.Report(reference, Catalog.Contradiction, $"{what} cannot be or lie in an array; describe that element on its own");
            return null;
        }

        return register is null ? null : new(register, field?.Shift ?? 0, field?.Width ?? register.Size);
    }

    public bool Has(string key) => section?[key] is not null;

    public bool IsRemoved(string key) => section?.Find(key)?.Value is Null { Removes: true };

    /// <summary>Resolves <c>REGISTER.FIELD</c> to a single bit that holds what is written.</summary>
    public BitModel? FindBit(Node? reference) =>
        FindSetting(reference, "'enable'", oneBit: true) is var (register, field) ? new BitModel(register, field.Shift) : null;

    /// <summary>Resolves <c>REGISTER.FIELD</c> to a field that the runtime can set by itself.</summary>
    public (RegisterModel Register, FieldModel Field)? FindSetting(Node? reference, string what, bool oneBit = false)
    {
        if (FindField(reference, what) is not ({ } register, { } field))
        {
            return null;
        }

        string name = Problem.Quote($"{register.Key}.{field.Key}");
        string? fault =
            register.Count > 0
            || field is not { Count: 0, Constant: null, Access: Access.ReadWrite or Access.WriteOnly }
            || (oneBit && field.Width > 1)
                ? $"{what} must be one writable {(oneBit ? "bit" : "field")} that is in no array, and {name} is not"
            : register.Roles.ReadClears != 0 ? $"setting {name} means reading its register, which clears bits there; leave this setting out"
            : null;
        if (fault is not null)
        {
            reporter.Report(reference!, Catalog.Contradiction, fault);
        }

        return fault is null ? (register, field) : null;
    }

    private (RegisterModel?, FieldModel?)? FindField(Node? reference, string what)
    {
        if (reporter.Text(reference, what) is not { } text)
        {
            return null;
        }

        // Keys may have dots of their own.
        int[] dots = [.. Enumerable.Range(0, Math.Min(text.Length, 2 * Limits.NameLength)).Where(i => text[i] == '.')];
        if (dots.Length == 0)
        {
            reporter.Report(
                reference!,
                Catalog.BadValue,
                $"{what} names a register and its field, such as CTRL.EN, and not {Problem.Quote(text)}"
            );
            return null;
        }

        int dot = dots.Where(i => section?[text.Substring(0, i)] is not null).DefaultIfEmpty(dots[0]).Last();
        string key = text.Substring(dot + 1);
        return
            Find(text.Substring(0, dot), reference!) is { } register
            && reporter.Resolve(SectionOf(register)["fields"] as Mapping, key, reference!, "field") is not null
            ? (register, register.Fields.First(field => field.Key == key))
            : null;
    }

    private RegisterModel? Find(string key, Node reference)
    {
        RegisterModel? register = FindAny(key, reference);
        if (register?.IsBytes == true)
        {
            reporter.Report(
                reference,
                Catalog.Contradiction,
                $"{Problem.Quote(key)} is moved as plain bytes and on its own, so it cannot be named here"
            );
            return null;
        }

        return register;
    }

    /// <summary>Without a section, the error for that is all there is to say, unless the chip needs none.</summary>
    private RegisterModel? FindAny(string key, Node reference) =>
        (section is not null || reporter.ErrorCount == 0)
        && reporter.Resolve(section, key, reference, "register") is not null
        && _byKey.TryGetValue(key, out (RegisterModel Model, Section) found)
            ? found.Model
            : null;
}
