;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Hardcopy. A printer is a type, or a list that starts with one; the type's properties do the work.

(defvar *default-printer* :host "The printer to use when none is given.")
(defvar *default-bit-array-printer* nil "The printer for pictures, or NIL to use *DEFAULT-PRINTER*.")
(defvar *printers* '(:host :download)
  "The printers to offer in menus. :HOST is that of the user's computer, and :DOWNLOAD hands over a text file.")

(defconst hardcopy-page-length 54 "How many lines go under each page heading.")

(defun printer-type (printer)
  "The keyword that says what kind of printer PRINTER is."
  (if (consp printer) (first printer) printer))

(defun printer-function (printer property task)
  "The function on PROPERTY of PRINTER's type. TASK says what it does, for the error if there is none."
  (let ((type (printer-type printer)))
    (or (and (symbolp type) (get type property))
        (ferror nil "The printer ~S cannot ~A. The printers here are ~{~S~^, ~}." printer task *printers*))))

(defun set-printer-default-option (printer-type option value)
  "Makes VALUE the default for OPTION on every printer of PRINTER-TYPE."
  (setf (getf (get printer-type 'default-options) option) value))

(defun run-print-job (default-printer property task arguments options)
  "Has the printer that OPTIONS name, or else DEFAULT-PRINTER, do its PROPERTY function."
  (let* ((printer (or (getf options :printer) default-printer))
         (function (printer-function printer property task)))
    (apply function printer
           (append arguments options
                   (loop for (option value) on (get (printer-type printer) 'default-options) by 'cddr
                         when (eq (getf options option 'absent) 'absent)
                           append (list option value))))))

(defun hardcopy-file (filename &rest options)
  "Prints a file. OPTIONS include :PRINTER, :COPIES, :PAGE-HEADINGS, :TITLE, :FONT and :VSP."
  (run-print-job *default-printer* 'print-file "print files" (list filename) options))

(defun hardcopy-stream (stream &rest options)
  "Prints the text read from STREAM. OPTIONS are those of HARDCOPY-FILE, except :FORMAT."
  (run-print-job *default-printer* 'print-stream "print streams" (list stream) options))

(defun hardcopy-string (string &rest options)
  "Prints STRING. OPTIONS are those of HARDCOPY-STREAM."
  (with-input-from-string (stream string)
    (apply #'hardcopy-stream stream options)))

(defun hardcopy-bit-array (array left top right bottom &rest options)
  "Prints the rectangle of ARRAY that has these edges. The options are :PRINTER and :TITLE."
  (run-print-job (or *default-bit-array-printer* *default-printer*) 'print-bit-array "print pictures"
                 (list array left top right bottom) options))

(defun hardcopy-status (&optional printer (stream *standard-output*))
  "Tells STREAM how PRINTER is doing."
  (let ((printer (or printer *default-printer*)))
    (funcall (printer-function printer 'print-status "report its status") printer stream)))

;;; The printers that there are

(defun print-file-as-text (printer filename &rest options &key (format :text) &allow-other-keys)
  "Prints a text file on a PRINTER that takes streams."
  (unless (memq format '(:text nil))
    (ferror nil "The printer ~S prints only the format :TEXT, not ~S." printer format))
  (with-open-file (stream filename)
    (apply (printer-function printer 'print-stream "print streams") printer stream
           (append options (list :title (send (send stream :truename) :string-for-printing))))))

(defun copy-with-page-headings (from to title)
  "Copies the stream FROM to the stream TO in pages, each headed by TITLE and its number."
  (loop with page = 0
        with room = 0
        for char = (send from :tyi)
        while char
        do (cond ((= char #\page) (setq room 0))
                 (t (when (zerop room)
                      (format to "~:[~C~;~*~]~66A Page ~D~2%" (zerop page) #\page title (incf page))
                      (setq room hardcopy-page-length))
                    (send to :tyo char)
                    (when (= char #\return)
                      (decf room))))))

(defun hardcopy-pages (stream &key (title "Hardcopy") (copies 1) page-headings &allow-other-keys)
  "The text of STREAM as it is to be printed. Each copy starts on a new page."
  (check-type copies (integer 1 100) "a number of copies from 1 to 100")
  (let ((pages (with-output-to-string (output)
                 (if page-headings
                     (copy-with-page-headings stream output title)
                   (stream-copy-until-eof stream output)))))
    (with-output-to-string (output)
      (dotimes (copy copies)
        (unless (zerop copy)
          (send output :tyo #\page))
        (send output :string-out pages)))))

(defun (:property :host print-stream) (ignore stream &rest options
                                       &key (title "Hardcopy") font font-list vsp &allow-other-keys)
  (let ((font (or font (first font-list))))
    (%print-text title (apply #'hardcopy-pages stream options) (and font (string font)) vsp)))

(defun (:property :host print-bit-array) (ignore array left top right bottom &key (title "Picture") &allow-other-keys)
  (%print-pixels title array left top right bottom))

(defun (:property :host print-status) (ignore stream)
  (format stream "~&Each job goes at once to your computer, which keeps the queue.~%"))

(defun (:property :download print-stream) (ignore stream &rest options &key (title "Hardcopy") &allow-other-keys)
  (download (string-append title ".txt") (apply #'hardcopy-pages stream options)))

(defprop :host print-file-as-text print-file)
(defprop :download print-file-as-text print-file)
