# "o" becomes "u" before the sound of o, and "y" becomes "e" before the sound of i.
list-any-of =
    { STARTS-WITH($last, any: "o ó ho hó 8", except: "ou") ->
        [yes] { $others } u { $last }
       *[no] { $others } o { $last }
    }
list-all-of =
    { STARTS-WITH($last, any: "i í hi hí", except: "hia hie hio hiu") ->
        [yes] { $others } e { $last }
       *[no] { $others } y { $last }
    }
