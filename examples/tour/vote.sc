</ Three friends vote on pizza for dinner: 1 is yes and 0 is no. />
ana = 1;
ben = 0;
cho = 1;

</ A function is a component. Its value is that of its last line. />
majority {
    (ana ^ ben) o (ana ^ cho) o (ben ^ cho);
}

allAgree {
    allYes = ana ^ ben ^ cho;
    allNo = (ana o ben) n cho;
    allYes o allNo;
}

{
    print("Does pizza win?");
    print(majority());
    print("Does everyone agree?");
    print(allAgree());

    ben = -ben;
    print("Ben changes his mind. And now?");
    print(allAgree());
}
