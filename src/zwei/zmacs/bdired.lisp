;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; BDired: making two directories hold the same files.

(defflavor bdired-buffer (other-pattern) (dired-buffer)
  :settable-instance-variables)

(defmethod (bdired-buffer :entry-line) (file)
  (format nil "~C ~20A ~A" (or (file-mark file) #\space)
          (directory-namestring (file-truename file)) (file-line (file-plist file))))

(defmethod (bdired-buffer :list-files) ()
  (loop for (from to) in (list (list pattern other-pattern) (list other-pattern pattern))
        nconc (loop for plist in (rest (fs:directory-list (newest from)))
                    for destination = (send to :new-pathname :raw-name (send (car plist) :raw-name)
                                            :raw-type (send (car plist) :raw-type) :version :newest)
                    unless (get plist :directory)
                      collect (make-listed-file plist plist destination destination))))

(defmajor bdired-mode "BDired" "The major mode for balancing two directories. T marks a file to be copied to the other."
  :fold-case t
  :keys ("T" com-bdired-transfer
         "P" com-dired-print-file
         "U" com-bdired-unmark
         "Rubout" com-bdired-reverse-unmark
         "Space" com-down-real-line
         "C" com-dired-copy
         "R" com-dired-rename
         "=" com-dired-srccom
         "Q" com-bdired-exit "End" com-bdired-exit
         "Abort" com-bdired-abort))

(defcom com-bdired "Lists two directories, with each file that only one has marked to be copied. End does it."
        ((:name "BDired"))
  (let* ((one (read-directory-name "Balance directory:" (whole-directory (file-defaults))))
         (other (read-directory-name "With directory:" one))
         (buffer (special-buffer (format nil "*BDired* ~A ~A" one other) 'bdired-mode 'bdired-buffer)))
    (send buffer :set-pattern one)
    (send buffer :set-other-pattern other)
    (send buffer :revert)
    (dolist (file (send buffer :entries))
      (setf (file-mark file) (and (not (probef (file-destination file))) #/T)))
    (send buffer :render)
    (select-buffer buffer)))

(defcom com-bdired-transfer "Marks this file to be copied to the other directory." ((:name "BDired Transfer"))
  (mark-files #/T))

(defcom com-bdired-unmark
        "Removes this file's mark, or if it has none that of the one before." ((:name "BDired Unmark"))
  (let ((file (send *interval* :entry-at (point))))
    (mark-files nil (if (or *numeric-arg-p* (and file (file-mark file))) *numeric-arg* -1))))

(defcom com-bdired-reverse-unmark "Moves up a line, and removes that file's mark." ((:name "BDired Reverse Unmark"))
  (mark-files nil (- *numeric-arg*)))

(defcom com-bdired-exit "Copies and prints the marked files, and selects another buffer." ((:name "BDired Exit"))
  (dolist (file (dired-files))
    (selectq (shiftf (file-mark file) nil)
      (#/T (copy-file (file-truename file) (file-destination file)))
      (#/P (hardcopy-file (file-truename file)))))
  (send *interval* :revert)
  (leave-buffer))

(defcom com-bdired-abort "Selects another buffer, and copies nothing." ((:name "BDired Abort"))
  (leave-buffer))

(set-comtab *zmacs-comtab* nil '(com-bdired))
